// `npm run bench:queue -- [TAGGINGS]`: `report --queue` with one and two one-thread workers, against
// two threads. Each report starts with no cached result or snapshot, in the store, Redis or a worker.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import {
  copyOf,
  figure,
  generate,
  HYPERFOLK,
  median,
  printHeader,
  printRow,
  scratch,
  timed,
} from "./bench/measure.mjs";
import { stopServer } from "./services/processes.mjs";
import { startRedis } from "./services/redis.mjs";

const ROUNDS = 3;
/** For a worker's threads to load, which a worker in service has long done. */
const WARM_UP_MS = 1500;

const taggings = Number(process.argv[2] ?? 1e6);
const store = scratch("store.db");
timed([...HYPERFOLK, "ingest", store, generate("bookmarks", taggings)]);

const report = (flags, env) =>
  timed([...HYPERFOLK, "report", copyOf(store), "--out", scratch("report"), "--json", ...flags], {
    env,
  });

async function startWorker(env, log) {
  const output = openSync(log, "w");
  const args = [HYPERFOLK[1], "worker", "--threads", "1", "--cache-dir", `${log}.cache`];
  const worker = spawn(process.execPath, args, { env, stdio: ["ignore", output, output] });
  closeSync(output);
  while (!readFileSync(log, "utf8").includes("worker started")) {
    if (worker.exitCode !== null) throw new Error(readFileSync(log, "utf8"));
    await sleep(100);
  }
  return worker;
}

async function onWorkers(count) {
  const home = mkdtempSync(scratch("redis-"));
  const redis = await startRedis(home, { password: randomBytes(16).toString("hex") });
  const env = { ...process.env, ...redis.env, HYPERFOLK_SHARED_DIR: "" };
  const workers = await Promise.all(
    Array.from({ length: count }, (_, i) => startWorker(env, `${home}/worker-${i}`)),
  );
  try {
    await sleep(WARM_UP_MS);
    return report(["--queue"], env);
  } finally {
    await Promise.all(workers.map((worker) => worker.kill() && once(worker, "exit")));
    await stopServer(redis, "SIGKILL");
  }
}

const rounds = [];
while (rounds.length < ROUNDS)
  rounds.push([report(["--threads", "2"]), await onWorkers(1), await onWorkers(2)]);
const answers = rounds
  .flat()
  .map(({ stdout }) => JSON.stringify(JSON.parse(stdout).report.variants));
if (new Set(answers).size > 1) throw new Error("The runners' results differ.");

const [threads, one, two] = [0, 1, 2].map((i) => median(rounds.map((round) => round[i])).seconds);
printHeader(`report on ${taggings} bookmarks, median of ${ROUNDS}`, "Runner", "Seconds", "Ratio");
printRow("Two threads", figure(threads), "");
printRow("One worker", figure(one), "");
printRow(
  "Two workers",
  figure(two),
  `${(one / two).toFixed(2)} times as fast as one; ${(two / threads).toFixed(2)} times as long as threads`,
);
