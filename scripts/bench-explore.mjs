// How soon `explore` answers, beside `stats`. See docs/performance.md.
//
//   npm run bench:explore -- [--size 1e6] [--shapes photos,bookmarks]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import {
  figure,
  generate,
  HYPERFOLK,
  median,
  printHeader,
  printRow,
  repeated,
  scratch,
  timed,
} from "./bench/measure.mjs";

const { values } = parseArgs({
  options: {
    size: { type: "string", default: "1e6" },
    shapes: { type: "string", default: "photos,bookmarks" },
  },
});

async function measure(shape) {
  const store = scratch(`${shape}.db`);
  timed([...HYPERFOLK, "ingest", store, generate(shape, Number(values.size))]);
  timed([...HYPERFOLK, "sync", store, "--embedded"]);
  const stats = repeated(() => timed([...HYPERFOLK, "stats", store]));
  printHeader(shape, "Work", "First, in seconds", "Median", "First, as a share of `stats`");
  const row = (work, first, middle) =>
    printRow(work, figure(first), middle ? figure(middle) : "", figure(first / stats.seconds));
  row("`stats`", stats.seconds);

  const start = performance.now();
  const child = spawn(HYPERFOLK[0], [HYPERFOLK[1], "explore", store, "--embedded"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    const url = new URL(String(await once(child.stdout, "data")).trim());
    const get = async (path, params) => {
      const begun = performance.now();
      const response = await fetch(
        `${url.origin}/api/${path}${url.search}&${new URLSearchParams(params)}`,
      );
      if (!response.ok) throw new Error(await response.text());
      return { value: await response.json(), seconds: (performance.now() - begun) / 1000 };
    };
    for (const [work, field] of [
      ["Until search works", "counts"],
      ["Until the map is there", "hasMap"],
    ]) {
      for (let state = {}; !state[field]; await sleep(50)) {
        state = (await get("state")).value;
        if (state.error) throw new Error(state.error);
      }
      row(work, (performance.now() - start) / 1000);
    }
    const time = async (work, path, params) => {
      const all = [];
      while (all.length < 5) all.push(await get(path, params));
      row(work, all[0].seconds, median(all).seconds);
      return all[0].value;
    };
    await time("Search for what is not there", "search", { text: "1zz" });
    for (const kind of ["user", "resource", "tag"]) {
      // A generated key begins with the first letter of its kind, and the most used match comes first.
      const [hub] = await time(`Search among all ${kind}s`, "search", { text: kind[0] });
      await time(`The largest ${hub.kind}, of ${figure(hub.degree)} taggings`, "vertex", hub);
    }
  } finally {
    child.kill();
  }
}

for (const shape of values.shapes.split(",")) await measure(shape);
