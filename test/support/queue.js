import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { expect, onTestFinished, vi } from "vitest";
import { stopServer } from "../../scripts/services/processes.mjs";
import { requireRedis, startRedis } from "../../scripts/services/redis.mjs";
import { ingest, listRuns, report } from "../../src/index.ts";
import { folder, MAIN, ROOT, startNode } from "./files.js";
import { canProvide } from "./services.js";

export const hasRedis = canProvide("Redis", requireRedis);

/** Waits until `check` gives something true, and gives that. The limit only catches a hang. */
export function until(check) {
  return vi.waitUntil(check, { timeout: 90_000, interval: 25 });
}

/** A Redis for this test. After `kill`, `startEmpty` starts another at the same address. `more` has lines of its configuration. */
export async function newRedis({ more, password = randomBytes(12).toString("hex") } = {}) {
  let server = await startRedis(folder()(), { password, more });
  const url = server.env.REDIS_URL;
  const client = new Redis(url, { maxRetriesPerRequest: null }).on("error", () => {});
  const kill = () => stopServer(server, "SIGKILL");
  const startEmpty = async () => {
    server = await startRedis(folder()(), { password, port: server.port });
    expect(server.env.REDIS_URL).toBe(url);
  };
  onTestFinished(() => kill(client.disconnect()));
  const env = { ...process.env, REDIS_URL: url, XDG_CACHE_HOME: folder()() };
  return { url, port: server.port, password, client, env, kill, startEmpty };
}

/** Starts a command that runs until it is stopped, and waits for its log to say `ready`. */
async function startDaemon(args, env, ready) {
  const daemon = startNode(args, { env, cwd: folder()() });
  const stop = (signal) => {
    daemon.child.kill(signal);
    return daemon.ended;
  };
  onTestFinished(() => stop("SIGKILL"));
  const logged = (message) =>
    daemon.output.stderr
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter((entry) => entry.message === message);
  await until(() => daemon.child.exitCode !== null || daemon.output.stderr.includes(ready));
  expect(daemon.child.exitCode, daemon.output.stderr).toBe(null);
  return { ...daemon, logged, stop };
}

export function startWorkerProcess({ env }, args = [], node = [MAIN]) {
  return startDaemon([...node, "worker", "--threads", "1", ...args], env, "worker started");
}

export async function startServe({ env }, store, ...args) {
  const serve = [MAIN, "serve", store, "--port", "0", "--threads", "1", ...args];
  const daemon = await startDaemon(serve, env, "service started");
  const url = await until(() => daemon.output.stdout.trim());
  return { ...daemon, url };
}

export function bookmarksCsv(count) {
  const script = join(ROOT, "scripts/make-folksonomy.mjs");
  return execFileSync(process.execPath, [script, "bookmarks", String(count)], {
    maxBuffer: 1 << 28,
  });
}

export async function newStore(csv) {
  const path = folder({ "in.csv": csv });
  await ingest(path("store.db"), path("in.csv"));
  return path("store.db");
}

/** `variants` as text, so that two are equal only if every bit and every field's place is. */
export function variantsText(reportJson) {
  return JSON.stringify(JSON.parse(readFileSync(reportJson, "utf8")).variants);
}

export async function variantsOnThreads(csv) {
  return variantsText((await report(await newStore(csv), { brief: true })).files.json);
}

export async function runsOf(store) {
  return (await listRuns(store, { limit: 1000 })).runs.toReversed();
}

export function runEnded(store, id) {
  return until(async () =>
    (await runsOf(store)).find((run) => run.id === id && run.finishedAt !== null),
  );
}
