// Records what a release offers, in test/release/VERSION/, so that tests can hold later code to it.
//
//   node scripts/pin-release.mjs PATH [FOLDER]
//
// PATH is a built checkout of the release. A store records where its input lay, so the work is done
// in a FOLDER with a neutral name, which must not exist yet and is removed at the end. This needs
// redis-server, since the store gets a run from the release's own `serve`.
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import Database from "better-sqlite3";
import { commandsOf, exportsOf, fieldsOf, jsonOf, outputOf } from "../test/release/surface.js";
import { stopServer } from "./services/processes.mjs";
import { startRedis } from "./services/redis.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const LAWS = "--poisson user=2,resource=2,tag=2";
const ONE = "--threads 1";

/** Run in this order beside a copy of the store. Each is chosen to fill fields that may be empty. */
const CALLS = [
  "inspect tags.csv --max-malformed 5",
  "set-aside films.db",
  "stats films.db",
  `run tags.csv --max-malformed 5 --out films --brief ${ONE}`,
  `report films.db --out films --shuffles 2 ${ONE}`,
  "films/report.json",
  `report films.db --out view --brief --since 2020 --until 2020 --drop-tag slow --min-degree 2 ${ONE}`,
  `compare films.db films/store.db ${ONE}`,
  `project films.db --all ${ONE}`,
  `project films.db --pairs ${ONE}`,
  `project films.db --onto tag --via resource --edges edges.csv --significant ${ONE}`,
  `components films.db ${ONE}`,
  `percolate films.db --remove tag --keep user=0.9 --runs 1 ${ONE}`,
  `timeline films.db ${ONE}`,
  `ensemble films.db --shuffles 2 ${ONE}`,
  `attribute films.db ${ONE}`,
  `departures films.db --csv vertices.csv ${ONE}`,
  `communities films.db ${ONE}`,
  `predict ${LAWS} --remove tag ${ONE}`,
  `predict ${LAWS} --pairs ${ONE}`,
  `simulate ${LAWS} --taggings 100 --networks 1 --onto tag --via user --out figures ${ONE}`,
  `simulate ${LAWS} --taggings 100 --networks 1 --pairs ${ONE}`,
  `generate ${LAWS} --taggings 60000 --out large.csv`,
  "ingest large.db large.csv",
  `project large.db --onto tag --via user --budget 1 ${ONE}`,
  "sync films.db --embedded --dry-run",
  "sync films.db --embedded",
  "query --list",
  "query films.db related-tags --param tag=noir --embedded",
  "doctor films.db",
  "prune films.db",
  "schedule list films.db",
  "schedule add films.db hourly --every 1h --from tags.csv --keep-case --shuffles 2",
  "schedule add films.db weekly --cron @weekly --tz UTC --brief",
  "schedule run films.db hourly",
  "runs films.db --cancel 2",
  "runs films.db --retry 2",
  "runs films.db",
  "schedule remove films.db hourly",
].map((call) => (call.includes(" ") ? `${call} --json` : call));

/** Invented data in the layout of MovieLens: 48 films, each with the two tags of its genre. */
function writeInput() {
  const genres = ["noir detective", "space robots", "western horses", "café Paris"];
  const tags = ["userId,movieId,tag,timestamp"];
  const titles = ["movieId,title,genres"];
  for (let film = 1; film <= 48; film++) {
    const time = Date.UTC(2020, film % 2, film % 28 || 28, 12) / 1000;
    for (const tag of genres[film % 4].split(" ")) tags.push(`${film % 11},${film},${tag},${time}`);
    if (film % 5 === 0) tags.push(`${film % 7},${film},slow,${time}`);
    if (film < 48) titles.push(`${film},"Film ${film}, The (1999)",Drama`);
  }
  // One row without a time, one to set aside, and one to skip.
  tags.push("11,1,undated,", "11,2", ",3,nobody,1577880000");
  writeFileSync("tags.csv", `${tags.join("\n")}\n`);
  writeFileSync("movies.csv", `${titles.join("\n")}\n`);
}

/** Lets a schedule load the input, as it would in service. */
async function writeStore(release) {
  const timing = ["--cron", "0 3 * * *", "--tz", "Europe/Zagreb"];
  const work = "--from tags.csv --replace --settle 0 --max-malformed 5 --brief".split(" ");
  const main = join(release, "dist/cli/main.js");
  execFileSync(process.execPath, [
    main,
    "schedule",
    "add",
    "films.db",
    "nightly",
    ...timing,
    ...work,
  ]);
  await outputOf(release, "schedule run films.db nightly");
  const redis = await startRedis(resolve("redis"), { password: randomUUID() });
  const serve = spawn(
    process.execPath,
    [main, ..."serve films.db --port 0 --cache-dir cache --threads 1".split(" ")],
    { env: { ...process.env, ...redis.env }, stdio: ["ignore", "ignore", "pipe"] },
  );
  const log = text(serve.stderr);
  let status = "queued";
  try {
    while (/queued|running/.test(status) && serve.exitCode === null) {
      await sleep(500);
      status = (await jsonOf(release, "runs films.db --json")).runs[0].status;
    }
  } finally {
    serve.kill();
    await log;
    await stopServer(redis);
  }
  if (status !== "succeeded") throw new Error(`The run is ${status}. serve said:\n${await log}`);
  await outputOf(release, "prune films.db --rule user-resource --seed 7");
  // The reports lie beside a store and are not pinned. Long cached results would only add bulk.
  rmSync("films.db.reports", { recursive: true });
  const db = new Database("films.db");
  db.exec("DELETE FROM results WHERE length(result) > 300; VACUUM");
  db.close();
}

/** What the release itself reads from the store. */
async function contentsOf(release) {
  await outputOf(release, "export films.db --names --out taggings.jsonl");
  const { schedules } = await jsonOf(release, "schedule list films.db --json");
  return {
    taggings: readFileSync("taggings.jsonl", "utf8").trim().split("\n").map(JSON.parse),
    setAside: await jsonOf(release, "set-aside films.db --json"),
    pruned: await jsonOf(release, "stats films.db --variant pruned --json"),
    // The next run depends on the day on which one asks.
    schedules: schedules.map(({ nextRun, lastRun, ...schedule }) => schedule),
    ...(await jsonOf(release, "runs films.db --json")),
  };
}

async function surfaceOf(release) {
  const declarations = readFileSync(join(release, "dist/index.d.ts"), "utf8");
  if (/^export (?!(type )?\{)/m.test(declarations))
    throw new Error("Type names are read from lists in braces, but index.d.ts has other exports.");
  const exports = await exportsOf(release);
  const types = [...declarations.matchAll(/^export (?:type )?\{(.*?)\}/gms)]
    .flatMap(([, list]) => list.match(/\w+(?=\s*(,|$))/g))
    .filter((name) => !exports.some((each) => each.startsWith(`${name}:`)));
  const json = {};
  for (const call of CALLS) json[call] = [...fieldsOf(await jsonOf(release, call))];
  return { exports, types: types.sort(), commands: await commandsOf(release), json };
}

const [path, folder = "/srv/example"] = process.argv.slice(2);
if (!path) throw new Error("Give the path of a built release: pin-release.mjs PATH [FOLDER]");
const [release, work] = [resolve(path), resolve(folder)];
const { version } = JSON.parse(readFileSync(join(release, "package.json"), "utf8"));
const pin = join(ROOT, "test/release", version);
if (existsSync(pin)) throw new Error(`${pin} exists. A release is pinned only once.`);
// No call may reach the user's own servers.
for (const name of Object.keys(process.env))
  if (/^(NEO4J|REDIS|HYPERFOLK)_/.test(name)) delete process.env[name];

mkdirSync(work);
try {
  process.chdir(work);
  writeInput();
  await writeStore(release);
  copyFileSync("films.db", "store.sqlite");
  writeFileSync("contents.json", JSON.stringify(await contentsOf(release)));
  writeFileSync("surface.json", JSON.stringify(await surfaceOf(release), null, 2));
  mkdirSync(pin);
  for (const file of ["tags.csv", "movies.csv", "store.sqlite", "contents.json", "surface.json"])
    copyFileSync(file, join(pin, file));
} finally {
  process.chdir(ROOT);
  rmSync(work, { recursive: true });
}
execFileSync("npx", ["biome", "format", "--write", pin]);
console.log(`Pinned ${version} in ${pin}.`);
