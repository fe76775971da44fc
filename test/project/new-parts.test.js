// Follows "Adding a null model" and "Adding an analysis" in docs/development.md, on a copy of the source.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { csvOf, folder, load, ROOT } from "../support/files.js";
import { range } from "../support/graphs.js";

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
    return `${imports}\n${list.replace(/^ {2}habits,\n/m, entries)}`;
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
  // 40 users in 10 circles. Each circle shares its 15 resources, and each user has 6 of 97 tags.
  const triples = range(600, (i) => [i % 40, `${i % 10}-${Math.floor(i / 40)}`, (i % 240) % 97]);
  const { store } = await load(csvOf(triples));

  const pairs = (rows, kind) => rows.map((row) => `${row[0]} ${row[kind]}`).sort();
  const drawn = hyperfolk("generate", store, "--null", "collections").trim().split("\n").slice(1);
  const rows = drawn.map((line) => line.split(","));
  expect(pairs(rows, 1)).toEqual(pairs(triples, 1));
  expect(pairs(rows, 2)).not.toEqual(pairs(triples, 2));

  const tested = hyperfolk("ensemble", store, ..."--null collections --shuffles 2".split(" "));
  expect(tested).toMatch(/collections null.*\nusers via resource +0\.000 +0\.000 to 0\.000/);
  expect(tested.replace(/\s+/g, " ")).toContain("keeps the users' habits, and which resources");

  hyperfolk("report", store, "--out", "out");
  // Users via resource cannot move in this model, so it takes away all that the habits leave.
  const [{ ks, collections, steps }] = JSON.parse(read("out/report.json")).habits.projections;
  expect(ks).toBeGreaterThan(0.5);
  expect([collections.ks, steps.choiceOfResources, steps.remainder]).toEqual([0, ks, 0]);
  expect(read("out/figures/ladder.csv")).toMatch(/\nhabits,.*\ncollections,/);
  expect(read("out/figures/ladder-projections.csv")).toMatch(/ks_collections.*choice_of_resources/);
  expect(read("out/report.html")).toMatch(/\d the choice of resources, /);
});
