// `node scripts/random-kills.mjs [--kills N] [--seed N]`, after a build: kills `serve`, its attempts, its
// workers and Redis at random while they load and analyse one new export after another. Each report must
// equal that of a plain `run`, and no run may hang. The seed sets the exports, the victims and the waits,
// but not what each victim is doing just then. It needs redis-server and pgrep.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { seededRandom, shuffle } from "../dist/base/random.js";
import { addSchedule, cancelRun, listRuns, run, runSchedule } from "../dist/index.js";
import { Fleet } from "./kills/fleet.mjs";

const TAGGINGS = 300;
/** With no task started and no run ended for this long, the service counts as hung. */
const HUNG_SECONDS = 150;
/** A kill comes after up to so many further tasks have started, or else after that long. */
const [MOST_TASKS, MOST_SECONDS] = [25, 6];
/** So many kills may come before the service has to show that it has recovered. */
const MOST_IN_A_ROW = 3;
/** What a kill can make an attempt fail with. */
const CAUSED_BY_KILLS = /service was killed|process ended \(SIGKILL\)|died or froze|Redis at /;
/** The fields of report.json that differ between a schedule and a plain run. */
const INCIDENTAL = ["createdAt", "title", "sources", "changes"];

const { values } = parseArgs({
  options: { kills: { type: "string", default: "300" }, seed: { type: "string", default: "1" } },
});
const [kills, seed] = [values.kills, values.seed].map(Number);
if (![kills, seed].every((value) => Number.isInteger(value) && value >= 0)) {
  console.error("--kills and --seed must be whole numbers.");
  process.exit(2);
}

const home = mkdtempSync(join(tmpdir(), "hyperfolk-kills-"));
const [store, input] = [join(home, "store.db"), join(home, "export.csv")];
const fleet = new Fleet(home, store);
const random = seededRandom(seed);
const VICTIMS = Object.entries({
  serve: () => fleet.killProcess("serve"),
  attempt: () => fleet.killAttempt(),
  worker: () => fleet.killWorker(random),
  Redis: () => fleet.killRedis({ keepData: true }),
  "Redis with its data": () => fleet.killRedis({ keepData: false }),
});
const killed = Object.fromEntries(VICTIMS.map(([name]) => [name, 0]));
let reports = 0;
/** The id of the run that is to report on the present export, until it has. */
let awaited;
const advance = () => fleet.tasks + reports;
let last = { advance: 0, time: Date.now() };

function writeExport() {
  const script = fileURLToPath(new URL("make-folksonomy.mjs", import.meta.url));
  const args = ["bookmarks", TAGGINGS, 1000 * seed + reports].map(String);
  writeFileSync(input, execFileSync(process.execPath, [script, ...args]));
}

async function startRun() {
  awaited = (await runSchedule(store, "kills")).id;
}

function contentOf(reportJson) {
  const report = JSON.parse(readFileSync(reportJson, "utf8"));
  for (const field of INCIDENTAL) delete report[field];
  return report;
}

/** Restarts what is dead, and acts on the state of the awaited run. */
async function tend() {
  await sleep(50);
  await fleet.revive();
  if (advance() > last.advance) last = { advance: advance(), time: Date.now() };
  if (Date.now() - last.time > 1000 * HUNG_SECONDS)
    throw new Error(`Nothing has advanced for ${HUNG_SECONDS} s.`);

  const { runs } = await listRuns(store, { limit: 1 });
  const { status, error, retryAt } = runs[0];
  if (error !== null && !CAUSED_BY_KILLS.test(error)) throw new Error(`A run failed: ${error}`);
  if (status === "succeeded" || status === "unchanged") {
    const plain = await run(input, { brief: true, threads: 1, out: join(home, "plain") });
    deepStrictEqual(contentOf(`${store}.reports/latest/report.json`), contentOf(plain.files.json));
    rmSync(dirname(plain.files.json), { recursive: true });
    reports++;
    awaited = undefined;
  } else if (status === "failed") {
    await startRun();
  } else if (status === "queued" && Date.parse(retryAt) - Date.now() > 10_000) {
    // Its later attempts would be minutes away.
    await cancelRun(store, awaited);
    await startRun();
  }
}

async function keepBusy() {
  if (awaited === undefined) {
    writeExport();
    await startRun();
  }
  await tend();
}

/** A further kill could end a hang, and so hide it. Now and then the service has to recover unaided. */
async function awaitRecovery() {
  const before = advance();
  while (advance() === before) await keepBusy();
}

async function killAtRandom([name, kill]) {
  const tasks = fleet.tasks + random.below(MOST_TASKS + 1);
  const latest = Date.now() + 1000 * MOST_SECONDS * random.unit();
  do await keepBusy();
  while (fleet.tasks < tasks && Date.now() < latest);
  await sleep(random.below(100));
  // The run that is open now is the one whose report comes last.
  while (awaited === undefined || !(await kill())) await keepBusy();
  killed[name]++;
  fleet.note(`killed ${name} at ${new Date().toISOString()}`);
}

for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
try {
  writeExport();
  await addSchedule(store, "kills", {
    every: "30d",
    from: [input],
    replace: true,
    settle: 0,
    brief: true,
  });
  await startRun();
  // Victims are dealt like cards, so that even a short series has one of each.
  const deck = Int32Array.from(VICTIMS.keys());
  for (let done = 0; done < kills; done++) {
    if (done % deck.length === 0) shuffle(deck, random);
    if (done % MOST_IN_A_ROW === 0) await awaitRecovery();
    await killAtRandom(VICTIMS[deck[done % deck.length]]);
    if (done % 25 === 24) console.error(`${done + 1} kills, ${reports} reports`);
  }
  while (awaited !== undefined) await tend();
  await fleet.stop();
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  console.log(JSON.stringify({ seed, killed, tasks: fleet.tasks, equalReports: reports }));
} catch (error) {
  console.error(`${error.stack}\nThe store and the log are kept in ${home}`);
  process.exit(1);
}
