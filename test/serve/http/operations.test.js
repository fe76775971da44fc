// Runs the examples of docs/operations.md, and holds the service that they start to its released routes.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, readFileSync, readlinkSync, rmSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { runSchedule } from "../../../src/index.ts";
import { missingFields } from "../../release/surface.js";
import { csvOf, folder, MAIN, sampleTriples, storedTaggings } from "../../support/files.js";
import { hasRedis, newRedis, runsOf, until } from "../../support/queue.js";
import { blocksOf, serveHere } from "../../support/service.js";

const [FIRST, , BACKUP, RESTORE] = blocksOf("operations.md", "sh");

/** The flags spare the test the fixed port, the 30 s of rest, and the long report. */
const COMMAND = `#!/bin/sh
case "$1 $2" in
  "serve "*) more="--port 0 --threads 1" ;;
  "schedule add") more="--settle 0 --brief" ;;
esac
exec "${process.execPath}" "${MAIN}" "$@" $more
`;

const RUN = [
  ".id: number",
  ".schedule",
  ".cause: string",
  ".status: string",
  ".attempts: number",
  ".queuedAt: string",
  ...["startedAt", "finishedAt", "retryAt", "seconds", "error"].map((name) => `.${name}`),
  ...["warnings", "report", "headline", "changes"].map((name) => `.${name}`),
];
const within = (path, fields) => fields.map((field) => path + field);
const SCHEDULE = "name cron tz from replace sync settle maxShrink report reading nextRun lastRun";

/** The routes of release 0.1.0: the request, the status, and the JSON's fields or the content's type. */
const ROUTES = [
  ["GET /health", 200, [".ok: boolean", ".store: boolean", ".redis: boolean", ".workers: number"]],
  ["GET /", 200, "text/html"],
  ["GET /assets/serve.css", 200, "text/css"],
  ["GET /queues", 200, "text/html"],
  ["GET /queues/api/queues", 200, [".queues[].name: string"]],
  ["GET /reports/1/report.html", 200, "text/html"],
  ["GET /reports/latest/", 200, "text/html"],
  ["GET /reports/latest/report.json", 200, [".formatVersion: number"]],
  ["GET /reports/9/report.html", 404, "text/plain"],
  [
    "GET /api/state",
    200,
    [
      ...[".store: string", ".problems: array", ".progress", ".workers[].threads: number"],
      ...SCHEDULE.split(" ").map((name) => `.schedules[].${name}`),
      ...within(".runs[]", RUN),
      ...within(".published[]", RUN),
    ],
  ],
  ["POST /api/runs", 202, RUN],
  ["POST /api/runs/2/cancel", 200, RUN],
  ["POST /api/runs/2/retry", 202, RUN],
  ["POST /api/runs/3/cancel", 200, RUN],
  ["POST /api/runs?schedule=nightly", 202, RUN],
  ["POST /api/runs/4/cancel", 200, RUN],
  ["POST /api/runs/1/retry", 400, [".error: string"]],
];

async function checkRoutes(url) {
  for (const [request, status, content] of ROUTES) {
    const [method, path] = request.split(" ");
    const response = await fetch(new URL(path, url), { method });
    expect(response.status, request).toBe(status);
    if (Array.isArray(content))
      expect(missingFields(content, await response.json()), request).toEqual([]);
    else expect(response.headers.get("content-type"), request).toContain(content);
  }
}

test.runIf(hasRedis)(
  "the first example, the released routes, a backup and its restore work",
  async () => {
    const redis = await newRedis();
    const path = folder({ "export.csv": csvOf(sampleTriples(60)), "bin/hyperfolk": COMMAND });
    chmodSync(path("bin/hyperfolk"), 0o755);
    const options = {
      cwd: path(),
      env: { ...redis.env, PATH: path("bin") + delimiter + process.env.PATH },
    };
    const script = `${FIRST.replace(/redis:\S+/, redis.url)}echo finished; read _ || true; kill $!; wait`;
    const shell = spawn("sh", ["-ec", script], { ...options, detached: true });
    const ended = once(shell, "exit");
    onTestFinished(() => spawnSync("sh", ["-c", `kill -KILL -${shell.pid}`]));
    let output = "";
    shell.stderr.resume();
    shell.stdout.on("data", (text) => {
      output += text;
    });
    await until(() => output.includes("finished") || shell.exitCode !== null);
    expect(output).toMatch(
      /Run 1 succeeded. The first report.\nReport: .*1\/report.html\nfinished/,
    );
    await checkRoutes(/^http:.*/m.exec(output)[0]);

    const hasSqlite = spawnSync("sqlite3", ["-version"]).status === 0;
    if (hasSqlite || process.env.CI) execFileSync("sh", ["-ec", BACKUP], options);
    else process.stderr.write("Skipping the recipe for backups, which needs sqlite3.\n");
    shell.stdin.end();
    await ended;
    const store = path("tags.db");
    const state = async () => [storedTaggings(store), await runsOf(store)];
    if (hasSqlite) {
      const before = await state();
      rmSync(`${store}.reports/1/report.html`);
      execFileSync("sh", ["-ec", RESTORE], options);
      expect(await state()).toEqual(before);
    }

    // A copy that follows links makes a folder of the link to the latest report.
    rmSync(`${store}.reports/latest`, { force: true });
    cpSync(`${store}.reports/1`, `${store}.reports/latest`, { recursive: true });
    await serveHere(store, redis);
    expect(await runSchedule(store, "nightly", { follow: true })).toMatchObject({
      status: "unchanged",
    });
    expect(readlinkSync(`${store}.reports/latest`)).toBe("1");
    expect(readFileSync(`${store}.reports/latest/report.html`, "utf8")).toContain("60 taggings");
  },
);
