import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import * as api from "../../src/index.ts";
import { ROOT } from "../support/files.js";

/** From the ground up, as in docs/development.md. The parts of `serve/` have floors of their own. */
const FLOORS = [
  ["base"],
  ["hypergraph"],
  ["prune", "measure", "predict"],
  ["nulls"],
  ["judge", "options"],
  ["store", "display"],
  ["load", "view", "tasks"],
  ["query"],
  ["export"],
  ["analyses"],
  ["report"],
  ["serve/doctor.ts"],
  ["serve/queue"],
  ["serve/schedule"],
  ["serve/http"],
  ["serve/explore"],
  ["api", "cli"],
  ["index.ts"],
];

const source = (file) => readFileSync(join(ROOT, "src", file), "utf8");
const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((file) =>
  /\.c?ts$/.test(file),
);
const importsOf = (file) =>
  [...source(file).matchAll(/(?:from |import\()"(\.[^"]+\.ts)"/g)].map(([, path]) =>
    join(dirname(file), path),
  );
const top = (file) => /^(serve\/)?[^/]+/.exec(file)[0];
const floorOf = (file) => FLOORS.findIndex((floor) => floor.includes(top(file)));

test("a folder imports only from the floors below it", () => {
  expect(files.filter((file) => floorOf(file) < 0)).toEqual([]);
  const upward = files.flatMap((file) =>
    importsOf(file)
      .filter((other) => top(other) !== top(file) && floorOf(other) >= floorOf(file))
      .map((other) => `${file} imports ${other}`),
  );
  expect(upward).toEqual([]);
});

test("an analysis is imported only by the list, the API and the analyses that build on it", () => {
  const folderOf = (file) => /^analyses\/([^/]+)\//.exec(file)?.[1];
  const isOpen = (file) => ["analyses/all.ts", "index.ts"].includes(file) || top(file) === "api";
  const builds = {};
  for (const file of files.filter((each) => !isOpen(each))) {
    const user = folderOf(file) ?? top(file);
    for (const used of importsOf(file).map(folderOf)) {
      if (used && used !== user)
        builds[user] = [...new Set([...(builds[user] ?? []), used])].sort();
    }
  }
  // The report is the analysis that builds on all the others, but it knows only the list and `chance`.
  expect(builds.report).toEqual(["chance"]);
  expect(builds["serve/explore"]).toEqual(["communities", "departures"]);
  const analyses = new Set(files.map(folderOf));
  expect(
    Object.keys(builds)
      .filter((user) => !analyses.has(user))
      .sort(),
  ).toEqual(["report", "serve/explore"]);
  const reaches = (from, to) =>
    (builds[from] ?? []).some((used) => used === to || reaches(used, to));
  expect(Object.keys(builds).filter((user) => reaches(user, user))).toEqual([]);
});

test("no import forms a circle", () => {
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  for (let size = 0; size !== imports.size; ) {
    size = imports.size;
    for (const [file, others] of imports)
      if (!others.some((other) => imports.has(other))) imports.delete(file);
  }
  expect([...imports.keys()]).toEqual([]);
});

test("computation has no files, no clock and no global randomness", () => {
  const pure = files.filter((file) =>
    /^(hypergraph|prune|measure|predict|nulls|judge)\/|^base\/(random|hash)\.ts$/.test(file),
  );
  expect(
    pure.filter((file) => /"node:|Math\.random|\bDate\b|performance\./.test(source(file))),
  ).toEqual([]);
});

test("measuring, predicting and judging write no sentences", () => {
  const computing = files.filter((file) => /^(prune|measure|predict|judge)\//.test(file));
  const isWording = (file) => file.startsWith("base/text/");
  expect(computing.filter((file) => importsOf(file).some(isWording))).toEqual([]);
});

test("the public API is what docs/api.md lists", () => {
  const documented = [
    ...readFileSync(join(ROOT, "docs/api.md"), "utf8").matchAll(/^\| `(\w+)(?:\(.*?\))?` \|/gm),
  ];
  expect(Object.keys(api).sort()).toEqual(documented.map(([, name]) => name).sort());
});
