// What `npm run bench` can time. Each work is measured once for each input, however many ratios use it.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { copyOf, figure, HYPERFOLK, printRow, repeated, scratch, timed } from "./measure.mjs";
import { duckdbLoad, PEERS, scipyOnSample, sqliteImport } from "./peers.mjs";

const hyperfolk = (...args) => timed([...HYPERFOLK, ...args]);
const remove = (path) => rmSync(path, { recursive: true, force: true });

/** These fields are null in a default report on data with no topics. Any other that is null is a section left out. */
const ON_REQUEST = ["view", "changes", "ensembles", "topics"];

const QUERIES = {
  taggings:
    "MATCH (:Tagging)-[:WITH_TAG]->(t:Tag) RETURN t.name, count(*) AS n ORDER BY n DESC LIMIT 10",
  RELATED: "MATCH (a:Tag)-[r:RELATED]->(b) RETURN a.name, b.name ORDER BY r.shared DESC LIMIT 10",
};

function checkAgreement(name, theirs, ours) {
  for (const [index, { onto, via, observed }] of JSON.parse(ours.stdout).projections.entries()) {
    const { edges, max = observed.max } = theirs[index];
    if (edges === observed.edges && max === observed.max) continue;
    throw new Error(
      `${name} disagrees on ${onto} via ${via}: ${edges} edges, not ${observed.edges}; at most ${max}, not ${observed.max}.`,
    );
  }
}

/** Each function gives a measurement, and prints it. One that was stopped at `limit` has `isStopped`. */
export function worksWith({ rounds, limit }) {
  const known = new Map();
  async function work(name, input, measure) {
    const key = `${name} ${input.title}`;
    if (known.has(key)) return known.get(key);
    const result = (await measure(await input.path())) ?? { seconds: limit, isStopped: true };
    const { seconds, cpuSeconds, mebibytes, isStopped, note } = result;
    const cells = [cpuSeconds, mebibytes].map((value) => (value ? figure(value) : ""));
    const time = isStopped ? `stopped at ${limit}` : figure(seconds);
    printRow(input.title, note ? `${name} (${note})` : name, time, ...cells);
    known.set(key, { ...result, name });
    return known.get(key);
  }
  const inRounds = (measure) => repeated(measure, rounds);

  const stores = new Map();
  const newStore = () => join(mkdtempSync(scratch("store-")), "store.db");
  async function storeOf(input) {
    if (!stores.has(input.title)) {
      stores.set(input.title, newStore());
      hyperfolk("ingest", stores.get(input.title), await input.path());
    }
    return stores.get(input.title);
  }
  /** `args` follow the path of a copy of the store, which has no cached result and no graph. */
  const onStore = (name, input, command, ...args) =>
    work(name, input, async () => {
      const store = await storeOf(input);
      return inRounds(() => {
        remove(scratch("copy.db.graph"));
        return hyperfolk(command, copyOf(store), ...args);
      });
    });

  const ingest = (input) =>
    work("`ingest`", input, (path) => {
      const store = newStore();
      stores.set(input.title, store);
      return inRounds(() => remove(store) ?? hyperfolk("ingest", store, path, "--json"));
    });
  const project = (input) =>
    onStore("`project --all`", input, "project", "--all", "--exact", "--json");
  const runWith = (name, input, command) =>
    work(name, input, (path) => {
      const out = scratch("report");
      const result = inRounds(() => remove(out) ?? timed([...command, "run", path, "--out", out]));
      const report = JSON.parse(readFileSync(join(out, "report.json"), "utf8"));
      const missing = Object.keys(report).filter(
        (field) => report[field] === null && !ON_REQUEST.includes(field),
      );
      remove(out);
      return { ...result, note: missing.length > 0 && `without ${missing.join(", ")}` };
    });

  return {
    ingest,
    project,
    run: (input) => runWith("`run`", input, HYPERFOLK),
    runOfRelease(input, folder) {
      const main = join(folder, "dist/cli/main.js");
      if (!existsSync(main)) throw new Error(`${main} is missing. Build the release there first.`);
      return runWith("the release's `run`", input, [process.execPath, main]);
    },
    sqliteImport: (input) => work("`.import`", input, (csv) => inRounds(() => sqliteImport(csv))),
    async duckdbLoad(input) {
      const theirs = await work("DuckDB's load", input, (csv) => inRounds(() => duckdbLoad(csv)));
      const counts = [theirs, await ingest(input)].map(({ stdout }) => JSON.parse(stdout).counts);
      if (isDeepStrictEqual(...counts)) return theirs;
      throw new Error(`DuckDB and hyperfolk loaded different counts: ${JSON.stringify(counts)}.`);
    },
    async peer(key, input) {
      const { name, measure } = PEERS[key];
      const theirs = await work(name, input, async () =>
        measure(await storeOf(input), { rounds, limit }),
      );
      if (!theirs.isStopped) checkAgreement(name, theirs.answers, await project(input));
      return theirs;
    },
    async scipyOnSample(input) {
      const name = "SciPy, extrapolated from a sample";
      const theirs = await work(name, input, async () => scipyOnSample(await storeOf(input)));
      checkAgreement(name, theirs.answers, await project(input));
      return theirs;
    },
    firstQuery: (input, on) =>
      onStore(`the first query on ${on}`, input, "query", QUERIES[on], "--embedded"),
    topK(input, weight) {
      const flags = ["--onto", "resource", "--via", "tag", "--top-k", "10", "--weight", weight];
      const edges = ["--edges", scratch("edges.csv")];
      return onStore(`top 10 by ${weight}`, input, "project", ...flags, ...edges);
    },
  };
}
