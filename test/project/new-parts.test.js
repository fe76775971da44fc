// Follows "Adding a null model" and "Adding an analysis" in docs/development.md, on a copy of the source.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { behaviour, triplesOf } from "../../scripts/calibration/behaviour.mjs";
import { csvOf, folder, load, ROOT } from "../support/files.js";

const path = folder();
const read = (file) => readFileSync(path(file), "utf8");
const node = (...args) =>
  execFileSync(process.execPath, args, { cwd: path(), encoding: "utf8", stdio: "pipe" });
const hyperfolk = (...args) => node("dist/cli/main.js", ...args);

/** How the guide's lines go into the two lists. Its other blocks are whole new files. */
const EDITS = {
  "src/analyses/all.ts": (list, entry) => list.replace(/^];/m, `${entry}];`),
  "src/nulls/all.ts"(list, code) {
    const [imports, entries] = code.split("\n\n");
    return `${imports}\n${list.replace(/^ {2}topics,\n/m, entries)}`;
  },
};

beforeAll(() => {
  for (const name of ["src", "dist", "package.json", "tsconfig.json"])
    cpSync(join(ROOT, name), path(name), { recursive: true });
  for (const name of ["node_modules", "migrations", "assets"])
    symlinkSync(join(ROOT, name), path(name));

  const guide = readFileSync(join(ROOT, "docs/development.md"), "utf8");
  const blocks = [...guide.matchAll(/```ts\n\/\/ (src\/\S+)\n(.*?)```/gs)];
  expect(blocks.map(([, file]) => file).filter((file) => !file.includes("/rare/"))).toEqual([
    "src/nulls/collections.ts",
    "src/nulls/all.ts",
    "src/analyses/all.ts",
  ]);
  for (const [, file, code] of blocks) {
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(path(file), EDITS[file]?.(read(file), code) ?? code);
  }
  node(join(ROOT, "node_modules/typescript/bin/tsc"));
});

test("an analysis is one folder and one line in the list, and gives a command", async () => {
  // The tags have 3, 1 and 1 taggings.
  const { store } = await load(csvOf(["a", "a", "a", "b", "c"].map((tag, i) => ["u", i, tag])));
  expect(hyperfolk("--help")).toMatch(/rare +count the tags that are hardly used/);
  expect(hyperfolk("rare", store)).toBe("2 of 3 tags are rare.\n");
  expect(JSON.parse(hyperfolk("rare", store, "--most", "3", "--json"))).toEqual({
    rare: 3,
    tags: 3,
  });
  expect(() => hyperfolk("rare", store, "--most", "0")).toThrow(
    /most is 0, but must be a whole number from 1/,
  );
});

test("a null model is one file and its entry in the list, and is in generate, ensemble and the ladder", async () => {
  const design = { taggings: 2500, users: 100, resources: 500, tags: 300, topics: 4 };
  const triples = triplesOf(behaviour(design));
  const { store } = await load(csvOf(triples));

  const pairs = (rows, kind) => rows.map((row) => `${row[0]} ${row[kind]}`).sort();
  const drawn = hyperfolk("generate", store, "--null", "collections").trim().split("\n").slice(1);
  const rows = drawn.map((line) => line.split(","));
  expect(pairs(rows, 1)).toEqual(pairs(triples, 1));
  expect(pairs(rows, 2)).not.toEqual(pairs(triples, 2));

  const tested = hyperfolk("ensemble", store, ..."--null collections --shuffles 2".split(" "));
  expect(tested).toMatch(/collections null.*\nusers via resource +0\.000 +0\.000 to 0\.000/);
  expect(tested.replace(/\s+/g, " ")).toContain("keeps the habits and topics, and which resources");

  hyperfolk("report", store, "--out", "out");
  // Users via resource cannot move in this model, so it takes away all that the topics leave.
  const [{ ks, collections, steps }] = JSON.parse(read("out/report.json")).topics.projections;
  expect(ks).toBeGreaterThan(0);
  expect([collections.ks, steps.choiceOfResources, steps.remainder]).toEqual([0, ks, 0]);
  expect(read("out/figures/ladder.csv")).toMatch(/\ntopics,.*\ncollections,/s);
  expect(read("out/figures/ladder-projections.csv")).toMatch(/ks_topics,ks_collections/);
  expect(read("out/report.html")).toMatch(/ and the choice of resources to 0\.\d\d\./);
});
