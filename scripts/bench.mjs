// `npm run bench`: hyperfolk beside its peers and its targets, as Markdown. See docs/performance.md.
import { mkdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { inputsIn, lastfm } from "./bench/inputs.mjs";
import { figure, printHeader, printRow, scratch } from "./bench/measure.mjs";
import { PEERS } from "./bench/peers.mjs";
import { worksWith } from "./bench/works.mjs";

const { values } = parseArgs({
  options: {
    rows: { type: "string", default: "project,run,lastfm,growth,ingest,quoted,query,top-k" },
    shapes: { type: "string", default: "photos,bookmarks" },
    peers: { type: "string", default: "merged,graphblas,igraph,duckdb,xgi,cypher" },
    rounds: { type: "string", default: "3" },
    limit: { type: "string", default: "120" },
    scale: { type: "string", default: "1" },
    release: { type: "string" },
    inputs: { type: "string", default: scratch("inputs") },
  },
});

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function listOf(flag, known) {
  const chosen = values[flag].split(",").filter((item) => item !== "" && item !== "none");
  const unknown = chosen.find((item) => !known.includes(item));
  return unknown ? refuse(`--${flag} takes some of ${known.join(", ")}, not ${unknown}.`) : chosen;
}

function numberOf(flag) {
  const value = Number(values[flag]);
  return value > 0 ? value : refuse(`--${flag} takes a number above 0, not ${values[flag]}.`);
}

const scale = numberOf("scale");
const scaled = (size) => Math.ceil(size * scale);
const [SMALL, MILLION, LARGE, HUGE] = [3e4, 1e6, 1e7, 112_890_310].map(scaled);
const shapes = listOf("shapes", ["photos", "bookmarks"]);
const peers = listOf("peers", Object.keys(PEERS));
const works = worksWith({ rounds: numberOf("rounds"), limit: numberOf("limit") });
mkdirSync(values.inputs, { recursive: true });
const { generated, quoted, hubs } = inputsIn(values.inputs);
const inShapes = (size) => shapes.map((shape) => generated(shape, size));

const ratios = [];

/** `isKnown` is false where a bound alone cannot settle it. */
function targetCells(value, { least, most }, isKnown = true) {
  if (least === undefined && most === undefined) return ["", ""];
  const target = least === undefined ? `at most ${figure(most)}` : `at least ${figure(least)}`;
  const isMet = least === undefined ? value <= most : value >= least;
  // The targets are for the full sizes.
  return [target, scale !== 1 || !isKnown ? "" : isMet ? "met" : "missed"];
}

/** Notes the time of `a` as a multiple of that of `b`. */
function compare(input, a, b, target = {}, name = `${a.name} / ${b.name}`) {
  const ratio = a.seconds / b.seconds;
  const bound = (a.isStopped && "above ") || (b.isStopped && "below ") || "";
  const inCpu = a.cpuSeconds && b.cpuSeconds ? figure(a.cpuSeconds / b.cpuSeconds) : "";
  const cells = targetCells(ratio, target, !bound);
  ratios.push([input.title, name, bound + figure(ratio), inCpu, ...cells]);
}

function notePeak(input, { name, mebibytes }, most) {
  const peak = mebibytes / 1024;
  ratios.push([
    input.title,
    `Peak GiB of ${name}`,
    figure(peak),
    "",
    ...targetCells(peak, { most }),
  ]);
}

/** The baseline comes first, and it alone has a target. */
async function comparePeers(input, taggings, least) {
  const ours = await works.project(input);
  for (const key of new Set(["scipy", ...peers])) {
    if (taggings > (PEERS[key].most ?? taggings)) continue;
    compare(input, await works.peer(key, input), ours, key === "scipy" ? { least } : {});
  }
}

const leaveOut = (row, why) =>
  ratios.push(["Last.fm", `${row} is left out: ${why}`, "", "", "", ""]);
const NO_LASTFM = "HYPERFOLK_TEST_DATA does not name a folder that has it";

const ROWS = {
  async project() {
    for (const shape of shapes)
      await comparePeers(generated(shape, MILLION), MILLION, shape === "photos" ? 25 : 20);
  },
  async "project-lastfm"() {
    if (!lastfm()) return leaveOut("project-lastfm", NO_LASTFM);
    await comparePeers(lastfm(), 186_479);
  },
  "project-small": () => comparePeers(generated("photos", SMALL), SMALL),
  async "project-large"() {
    for (const input of inShapes(LARGE))
      compare(input, await works.scipyOnSample(input), await works.project(input));
  },
  async run() {
    for (const input of inShapes(MILLION))
      compare(input, await works.run(input), await works.peer("scipy", input), { most: 1 });
  },
  async lastfm() {
    const input = lastfm();
    if (!input) return leaveOut("lastfm", NO_LASTFM);
    if (!values.release) return leaveOut("lastfm", "it needs --release");
    const released = await works.runOfRelease(input, values.release);
    compare(input, await works.run(input), released, { most: 1.5 });
  },
  async growth() {
    for (const shape of shapes) {
      const [tenth, input] = [generated(shape, MILLION), generated(shape, LARGE)];
      const [before, after] = [await works.run(tenth), await works.run(input)];
      compare(input, after, before, { most: 12 }, "`run` / `run` of a tenth");
      notePeak(input, after, 3);
    }
  },
  async huge() {
    const input = generated("photos", HUGE);
    const run = await works.run(input);
    compare(input, run, await works.sqliteImport(input), { most: 10 });
    notePeak(input, run, 12);
  },
  async ingest() {
    for (const input of inShapes(LARGE)) {
      const ours = await works.ingest(input);
      compare(input, ours, await works.sqliteImport(input), { most: 1.3 });
      compare(input, ours, await works.duckdbLoad(input), { most: 1 });
    }
  },
  async quoted() {
    for (const shape of shapes) {
      const input = quoted(shape, LARGE);
      const plain = await works.ingest(generated(shape, LARGE));
      compare(input, await works.ingest(input), plain, { most: 1.4 }, "`ingest` / of plain rows");
    }
  },
  async query() {
    for (const input of inShapes(MILLION)) {
      const scipy = await works.peer("scipy", input);
      for (const on of ["taggings", "RELATED"])
        compare(input, await works.firstQuery(input, on), scipy, { most: 1 / 3 });
    }
  },
  async "top-k"() {
    const input = hubs(scaled(80_000));
    const shared = await works.topK(input, "shared");
    for (const weight of ["jaccard", "cosine"])
      compare(input, await works.topK(input, weight), shared, { most: 2 });
  },
};

const rows = listOf("rows", Object.keys(ROWS));
printHeader("Times", "Input", "Work", "Seconds", "CPU seconds", "Peak MiB");
for (const row of rows) {
  // One failure, as for lack of memory, should not cost the figures of the other rows.
  await ROWS[row]().catch((error) => {
    console.error(`The row ${row} failed: ${error.message}`);
    process.exitCode = 1;
  });
}
printHeader("Ratios", "Input", "Figure", "Measured", "In CPU seconds", "Target", "Outcome");
for (const cells of ratios) printRow(...cells);
