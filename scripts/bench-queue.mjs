// `npm run bench:queue -- [--rounds N] [--shuffles N,…]`: `report --queue` on a million bookmarks with
// one and two one-thread workers, against two threads. No result or snapshot of it is cached anywhere.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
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

/** No further round starts after this long. */
const ROUNDS_SECONDS = 180;

const { values } = parseArgs({
  options: {
    rounds: { type: "string", default: "3" },
    shuffles: { type: "string", default: "0,19" },
  },
});

const store = scratch("store.db");
timed([...HYPERFOLK, "ingest", store, generate("bookmarks", 1e6)]);
const small = scratch("small.db");
timed([...HYPERFOLK, "ingest", small, generate("bookmarks", 1e5)]);

const report = (path, flags, env) =>
  timed([...HYPERFOLK, "report", copyOf(path), "--out", scratch("report"), "--json", ...flags], {
    env,
  });

/** From the start of the first task to the end of the last, by the workers' logs. */
function workingSeconds(logs, since) {
  const times = logs
    .flatMap((log) => readFileSync(log, "utf8").trim().split("\n"))
    .map((line) => JSON.parse(line))
    .filter(({ message }) => message.startsWith("task "))
    .map(({ time }) => Date.parse(time))
    .filter((time) => time > since);
  return (Math.max(...times) - Math.min(...times)) / 1000;
}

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

async function onWorkers(count, flags) {
  const home = mkdtempSync(scratch("redis-"));
  const redis = await startRedis(home, { password: randomBytes(16).toString("hex") });
  const env = { ...process.env, ...redis.env, HYPERFOLK_SHARED_DIR: "" };
  const logs = Array.from({ length: count }, (_, i) => `${home}/worker-${i}`);
  const workers = await Promise.all(logs.map((log) => startWorker(env, log)));
  try {
    // Workers in service have their code compiled, so these first analyse other data.
    report(small, ["--queue", "--brief"], env);
    const start = Date.now();
    const result = report(store, ["--queue", ...flags], env);
    return { ...result, working: { seconds: workingSeconds(logs, start) } };
  } finally {
    await Promise.all(workers.map((worker) => worker.kill() && once(worker, "exit")));
    await stopServer(redis, "SIGKILL");
  }
}

async function benchmark(flags) {
  const rounds = [];
  const end = performance.now() + 1000 * ROUNDS_SECONDS;
  while (rounds.length < Number(values.rounds) && performance.now() < end)
    rounds.push([
      report(store, ["--threads", "2", ...flags]),
      await onWorkers(1, flags),
      await onWorkers(2, flags),
    ]);
  const answers = rounds
    .flat()
    .map(({ stdout }) => JSON.stringify(JSON.parse(stdout).report.variants));
  if (new Set(answers).size > 1) throw new Error("The runners' results differ.");

  const [threads, one, two] = [0, 1, 2].map((i) => median(rounds.map((round) => round[i])).seconds);
  const [oneWorking, twoWorking] = [1, 2].map(
    (i) => median(rounds.map((round) => round[i].working)).seconds,
  );
  printHeader(
    `${["report", ...flags].join(" ")}, median of ${rounds.length}`,
    "Seconds",
    "Two threads",
    "One worker",
    "Two workers",
    "One / two",
    "Two / threads",
  );
  const ratio = (a, b) => (a / b).toFixed(2);
  printRow(
    "Whole command",
    ...[threads, one, two].map(figure),
    ratio(one, two),
    ratio(two, threads),
  );
  printRow(
    "First task to last",
    "",
    ...[oneWorking, twoWorking].map(figure),
    ratio(oneWorking, twoWorking),
    "",
  );
}

for (const shuffles of values.shuffles.split(","))
  await benchmark(shuffles === "0" ? [] : ["--shuffles", shuffles]);
