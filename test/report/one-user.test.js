// One person's bookmarks: two topics, one tag spelled in two ways, and two years.
import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { beforeAll, expect, test } from "vitest";
import { reportDescriber } from "../../src/cli/describe-report.ts";
import { run } from "../../src/index.ts";
import { folder } from "../support/files.js";
import { range } from "../support/graphs.js";

const COOKING = ["recipe", "baking", "bread", "flour", "yeast", "oven", "dough"];
const CODE = ["linux", "shell", "<b>vim", "git", "bash", "regex", "make"];
/** Four of seven tags, in 21 different ways. */
const fourOf = (tags, i) => range(4, (step) => tags[(i + step * (1 + (i % 3))) % 7]);
const bookmark = (resource, tags, time) => tags.map((tag) => ({ user: "me", resource, tag, time }));

// 2020 has 40 × 4 taggings with 7 tags. 2022 has 30 × 4 with 7 more, and 150 + 1 with a tag each.
const ROWS = [
  ...range(40, (i) =>
    bookmark(`cook${i}`, fourOf(COOKING, i), `2020-${String(1 + (i % 12)).padStart(2, "0")}-01`),
  ),
  ...range(30, (i) =>
    bookmark(`code${i}`, fourOf(CODE, i), `2022-${String(1 + (i % 12)).padStart(2, "0")}-01`),
  ),
  ...range(150, (i) => bookmark(`other${i}`, [String(1000 + i)], "2022-06-01")),
  ...[bookmark("pie", ["recipes"], "2022-06-01")],
].flat();

let written;
beforeAll(async () => {
  written = await run(ROWS, { out: folder()() });
});

test("the page opens with topics, duplicates and growth, and leaves out what needs several users", () => {
  const { document } = parseHTML(readFileSync(written.files.html, "utf8"));
  const texts = (selector) =>
    [...document.querySelectorAll(selector)].map((each) => each.textContent);
  expect(texts(".answer")).toEqual([
    "2 topics.",
    "Probably: 1 pair to review.",
    "From 7 tags in 2020 to 165 in 2022.",
  ]);
  expect(texts(".finding p:last-child").slice(1)).toEqual([
    "These are spelled alike: “recipes” and “recipe”.",
    "The busiest year was 2022, with 271 taggings. The last one brought 158 new tags. One cannot tell whether tagging changed, because fewer than two years have 30 sittings or more.",
  ]);
  expect(texts(".primer")[0]).toContain("There is only one user, so this leaves out");
  const ids = (selector) => [...document.querySelectorAll(selector)].map(({ id }) => id);
  expect(ids("details[open]")).toEqual(["communities", "synonyms", "timeline"]);
  expect(ids("details:not([open])")).toEqual(["degrees", "largest", "method"]);
  expect(texts("#timeline thead th").filter((heading) => heading !== "By volume")).toEqual([
    ...["Year", "Taggings", "Resources", "Tags", "New tags", "Tags so far"],
    ...["Year", "Multiple tagging"],
  ]);
  expect(texts("#timeline")[0]).not.toContain("different people");
  expect(texts("#findings b, #communities b")).toEqual([]);
});

test("so does the terminal, while report.json keeps the usual findings in their places", async () => {
  const text = (await reportDescriber())(written);
  expect(text).toMatch(/^What are these taggings about\? 2 topics\./);
  expect(text).not.toMatch(/too small|as chance would have it/);
  expect(written.report.findings.map(({ topic }) => topic)).toEqual([
    ...["chance", "multipleTagging", "formula", "surfing"],
    ...["topics", "duplicates", "growth"],
  ]);
});

test("with nothing to find, each answer says so", async () => {
  const { report } = await run([{ user: "me", resource: "r", tag: "t" }], { out: folder()() });
  expect(report.findings.slice(4).map(({ answer }) => answer)).toEqual([
    "One cannot tell.",
    "None was found.",
    "One cannot tell.",
  ]);
  expect(report.findings[4].gist).toMatch(/The most used tag is “t”\.$/);
});
