// `npm run bench`: hyperfolk and its peers on the same inputs, as Markdown tables. See docs/performance.md.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import {
  copyOf,
  figure,
  generate,
  HYPERFOLK,
  printHeader,
  printRow,
  repeated,
  scratch,
  timed,
} from "./bench/measure.mjs";
import { PEERS, scipyOnSample, sqliteImport } from "./bench/peers.mjs";

const MOST_FOR_PEERS = 3e7;

const { values } = parseArgs({
  options: {
    sizes: { type: "string", default: "3e4,1e6,1e7" },
    shapes: { type: "string", default: "lastfm,photos,bookmarks" },
    peers: { type: "string", default: Object.keys(PEERS).join() },
    limit: { type: "string", default: "300" },
  },
});
const list = (text) => text.split(",").filter((item) => item !== "" && item !== "none");
const limit = Number(values.limit);
const unknown = list(values.peers).find((key) => !Object.hasOwn(PEERS, key));
if (unknown) throw new Error(`${unknown} is not one of the peers: ${Object.keys(PEERS)}.`);

const hyperfolk = (...args) => timed([...HYPERFOLK, ...args]);
const remove = (path) => rmSync(path, { recursive: true, force: true });
const row = (work, { seconds, mebibytes }, ratio = "") =>
  printRow(work, figure(seconds), figure(mebibytes), ratio);

function checkAgreement(name, theirs, projections) {
  for (const [index, { onto, via, observed }] of projections.entries()) {
    const { edges, max = observed.max } = theirs[index];
    if (edges === observed.edges && max === observed.max) continue;
    throw new Error(
      `${name} disagrees on ${onto} via ${via}: ${edges} edges, not ${observed.edges}; at most ${max}, not ${observed.max}.`,
    );
  }
}

async function compareProjections(store, taggings) {
  const ours = repeated(() => hyperfolk("project", copyOf(store), "--all", "--exact", "--json"));
  row("`project --all`", ours);
  const results = {};
  for (const key of list(values.peers)) {
    const { name, measure, most = Number.POSITIVE_INFINITY } = PEERS[key];
    if (taggings > most) continue;
    const theirs = await measure(store, limit);
    if (theirs) checkAgreement(name, theirs.answers, JSON.parse(ours.stdout).projections);
    const slower = `${figure((theirs?.seconds ?? limit) / ours.seconds)} × \`project\``;
    if (theirs) row(name, theirs, slower);
    else printRow(name, `stopped at ${limit}`, "", `above ${slower}`);
    results[key] = theirs;
  }
  if (results.scipy === null) {
    const sampled = await scipyOnSample(store);
    checkAgreement("SciPy's sample", sampled.answers, JSON.parse(ours.stdout).projections);
    const slower = `about ${figure(sampled.seconds / ours.seconds)} × \`project\``;
    row("SciPy, extrapolated from a sample", sampled, slower);
  }
  return results;
}

async function benchmark(title, input) {
  printHeader(title, "Work", "Seconds", "Peak MiB", "Time as a multiple");
  const [store, out] = [scratch("store.db"), scratch("report")];
  const load = repeated(() => remove(store) ?? hyperfolk("ingest", store, input, "--json"));
  const plain = input.endsWith(".csv") && repeated(() => sqliteImport(input));
  const ofImport = ({ seconds }) =>
    plain ? [`${figure(seconds / plain.seconds)} × \`.import\``] : [];
  if (plain) row("`sqlite3 .import`", plain);
  row("`ingest`", load, ...ofImport(load));

  const { scipy } = await compareProjections(store, JSON.parse(load.stdout).counts.taggings);
  const run = () => hyperfolk("run", input, "--out", out, "--exact");
  const first = repeated(() => remove(out) ?? run());
  const ofScipy = scipy ? [`${figure(first.seconds / scipy.seconds)} × SciPy`] : [];
  row("`run`", first, [...ofScipy, ...ofImport(first)].join(", "));
  const again = repeated(run);
  row("`run` again", again, `${figure(again.seconds / first.seconds)} × \`run\``);
}

/** At Flickr's size no peer ends, and `run` is left to sample where it would. */
function benchmarkLarge(title, csv) {
  printHeader(title, "Work", "Seconds", "Peak MiB", "Time as a multiple");
  const plain = sqliteImport(csv);
  row("`sqlite3 .import`", plain);
  remove(scratch("report"));
  const run = () => hyperfolk("run", csv, "--out", scratch("report"));
  const first = run();
  row("`run`", first, `${figure(first.seconds / plain.seconds)} × \`.import\``);
  const again = run();
  row("`run` again", again, `${figure(again.seconds / first.seconds)} × \`run\``);
}

printHeader("Start", "Work", "Seconds", "Peak MiB", "Time as a multiple");
const bare = repeated(() => timed([process.execPath, "-e", "0"]));
const help = repeated(() => hyperfolk("--help"));
row("`node -e 0`", bare);
row("`--help`", help, `${figure(help.seconds / bare.seconds)} × \`node\``);

const lastfm = join(process.env.HYPERFOLK_TEST_DATA ?? "", "data/hetrec2011-lastfm-2k.zip");
if (list(values.shapes).includes("lastfm")) {
  if (existsSync(lastfm)) await benchmark("Last.fm", lastfm);
  else
    console.error("\nLast.fm is left out: HYPERFOLK_TEST_DATA does not name a folder that has it.");
}
for (const size of list(values.sizes).map(Number)) {
  for (const shape of list(values.shapes).filter((each) => each !== "lastfm")) {
    const csv = generate(shape, size);
    await (size > MOST_FOR_PEERS ? benchmarkLarge : benchmark)(`${figure(size)} ${shape}`, csv);
    remove(csv);
  }
}
