// `npm run bench:abort -- [--taggings N] [--shape photos|bookmarks] [--aborts N] [--limit S] [CALL…]`:
// how soon each call stops. A call first runs to its end, or for --limit seconds, which gives the longest
// time for which it blocked the event loop. It is then aborted at moments spread evenly over that run.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import * as api from "../dist/index.js";
import { copyOf, figure, generate, printHeader, printRow, scratch } from "./bench/measure.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    taggings: { type: "string", default: "1000000" },
    shape: { type: "string", default: "bookmarks" },
    limit: { type: "string", default: "600" },
    aborts: { type: "string", default: "3" },
  },
});

const csv = generate(values.shape, Number(values.taggings));
const original = scratch("store.db");
await api.ingest(original, csv);

let lines;
function* rows() {
  for (const line of lines) yield line.split(",");
}

/** Each is given a copy of the store with no cached result, an empty folder, and the options. */
const CALLS = {
  ingest: (_, out, options) => api.ingest(join(out, "s.db"), csv, options),
  "ingest-rows": (_, out, options) => api.ingest(join(out, "s.db"), rows(), options),
  "ingest-again": (store, _, options) => api.ingest(store, csv, options),
  "ingest-replace": (store, _, options) => api.ingest(store, csv, { ...options, replace: true }),
  inspect: (_, __, options) => api.inspect(csv, options),
  run: (_, out, options) => api.run(csv, { ...options, out }),
  stats: (store, _, options) => api.stats(store, options),
  "stats-view": (store, _, options) =>
    api.stats(store, { ...options, since: "2000", minDegree: 2, variant: "pruned" }),
  prune: (store, _, options) => api.prune(store, options),
  exportTaggings: (store, out, options) => api.exportTaggings(store, join(out, "t.csv"), options),
  "exportTaggings-hif": (store, out, options) =>
    api.exportTaggings(store, join(out, "t.json"), { ...options, format: "hif" }),
  exportNeo4jImport: (store, out, options) => api.exportNeo4jImport(store, out, options),
  sync: (store, _, options) => api.sync(store, { ...options, embedded: true }),
  report: (store, out, options) => api.report(store, { ...options, out }),
  compare: (store, out, options) => api.compare([store, original], { ...options, out }),
  project: (store, _, options) => api.project(store, options),
  "project-edges": (store, out, options) =>
    api.project(store, {
      ...options,
      onto: "tag",
      via: ["user"],
      topK: 10,
      edges: join(out, "e.csv"),
    }),
  components: (store, _, options) => api.components(store, options),
  percolate: (store, _, options) => api.percolate(store, { ...options, remove: "tag" }),
  timeline: (store, _, options) => api.timeline(store, options),
  ensemble: (store, _, options) => api.ensemble(store, { ...options, shuffles: 2 }),
  attribute: (store, _, options) => api.attribute(store, options),
  departures: (store, _, options) => api.departures(store, options),
  communities: (store, _, options) => api.communities(store, options),
  structure: (store, _, options) => api.structure(store, { ...options, shuffles: 2 }),
  predict: (store, _, options) => api.predict(store, options),
  simulate: (store, _, options) => api.simulate(store, { ...options, networks: 1 }),
  generate: (store, out, options) => api.generate(store, join(out, "g.csv"), options),
};

const THREAD_TIMES = "/proc/thread-self/schedstat";

/** Milliseconds for which this thread has had a core, which other processes do not lengthen. Linux only. */
const threadTime = existsSync(THREAD_TIMES)
  ? () => readFileSync(THREAD_TIMES, "utf8").split(" ")[0] / 1e6
  : () => performance.now();

/** Seconds: in all, of the longest block in the thread's time, and from when the abort was due until the rejection. */
async function measure(call, abortAfter) {
  const [store, out] = [copyOf(original), mkdtempSync(scratch("out-"))];
  const stop = new AbortController();
  const start = performance.now();
  let [last, block] = [threadTime(), 0];
  const tick = () => {
    block = Math.max(block, threadTime() - last);
    last = threadTime();
  };
  const ticking = setInterval(tick, 5);
  const timer = setTimeout(() => stop.abort(), 1000 * abortAfter);
  await call(store, out, { signal: stop.signal }).catch((error) => {
    if (error !== stop.signal.reason) throw error;
  });
  tick();
  clearInterval(ticking);
  clearTimeout(timer);
  const seconds = (performance.now() - start) / 1000;
  for (const folder of [out, `${store}.graph`]) rmSync(folder, { recursive: true, force: true });
  return { seconds, block: block / 1000, delay: Math.max(0, seconds - abortAfter) };
}

printHeader(
  `${figure(Number(values.taggings))} taggings of ${values.shape}, in seconds`,
  "Call",
  "Whole call",
  "Longest block",
  "Longest from abort to rejection",
);
for (const name of positionals.length > 0 ? positionals : Object.keys(CALLS)) {
  lines = name === "ingest-rows" ? readFileSync(csv, "utf8").trim().split("\n").slice(1) : [];
  const limit = Number(values.limit);
  const { seconds, block, delay } = await measure(CALLS[name], limit);
  const aborts = Number(values.aborts);
  let worst = delay;
  for (let i = 1; i <= aborts; i++)
    worst = Math.max(worst, (await measure(CALLS[name], (seconds * i) / (aborts + 1))).delay);
  printRow(
    name,
    seconds < limit ? figure(seconds) : `over ${limit}`,
    block.toFixed(2),
    worst.toFixed(2),
  );
}
