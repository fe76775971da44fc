import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { demoCsv } from "../../src/nulls/synthetic/demo.ts";
import { csvOf, folder } from "../support/files.js";
import { heavyTailedGraph, range } from "../support/graphs.js";

async function findingsOn(csv, brief = false) {
  const path = folder({ "in.csv": csv });
  const { report } = await run(path("in.csv"), { out: path("out"), brief });
  return Object.fromEntries(report.findings.map(({ topic, ...finding }) => [topic, finding]));
}

test("random tagging is called chance", async () => {
  const { columns } = heavyTailedGraph(20_000, [4000, 8000, 5000], 300);
  const found = await findingsOn(
    csvOf(range(20_000, (i) => Object.values(columns).map((c) => c[i]))),
  );
  expect(found.chance.answer).toBe("Yes.");
  expect(found.multipleTagging.answer).toBe("There is no departure to explain.");
  expect(found.formula.answer).toBe("To all of the nine projections.");
  expect(found.surfing.answer).toBe("Yes.");
  expect(found.placeholders).toBeUndefined();
});

test("albums are put down to multiple tagging", async () => {
  const found = await findingsOn(demoCsv(1).split("\n").slice(0, 15_000).join("\n"));
  expect(found.chance.answer).toBe("No.");
  expect(found.chance.detail).toContain("Each resource has one owner, which looks like a rule");
  expect(found.multipleTagging.answer).toMatch(/^Most of it/);
  expect(found.multipleTagging.detail).toContain("with no tagging thrown away");
});

test("closed communities without multiple tagging are not, and cannot be surfed", async () => {
  // In each of 100 groups, a Latin square: no user has a resource or a tag twice.
  const triples = range(100).flatMap((g) =>
    range(144, (i) =>
      [i % 12, Math.floor(i / 12), (i + Math.floor(i / 12)) % 12].map((k) => `${g}-${k}`),
    ),
  );
  const found = await findingsOn(csvOf(triples));
  expect(found.chance.detail).toMatch(/^All of the nine projections depart/);
  expect(found.multipleTagging.answer).toBe("None.");
  expect(found.surfing.answer).toBe("No.");
  expect(found.surfing.detail).toContain("1.0% of tags; theory predicts 100% of resources");
});

test("a brief report gives no share where pruning leaves only noise", async () => {
  const triples = range(3000, (i) => [i % 3, i % 1500, `${i % 3}-${i % 7}`]);
  const found = await findingsOn(csvOf(triples), true);
  expect(found.chance.answer).toBe("No.");
  expect(found.multipleTagging.answer).toBe("Too little is left to tell.");
});

test("three taggings are too small to tell", async () => {
  const found = await findingsOn(csvOf(range(3, (i) => [i, i, i])));
  expect(found.chance.answer).toBe("It is too small to tell.");
});

test("with one user, the share of multiple tagging cannot be told, and the report says why", async () => {
  // 60 albums, each of 5 resources with the same 3 tags.
  const triples = range(900, (i) => ["me", Math.floor(i / 3), `${Math.floor(i / 15)}-${i % 3}`]);
  const found = await findingsOn(csvOf(triples));
  expect(found.chance.detail).toContain("because there is only one user");
  expect(found.multipleTagging.answer).toBe("With one user, one cannot tell.");
});

test("placeholder tags are pointed out", async () => {
  const tags = ["no-tag", "no-tag", "firefox-import", "important"];
  const found = await findingsOn(csvOf(tags.map((tag, i) => [i, i, tag])));
  expect(found.placeholders.answer).toContain("75.0%");
  expect(found.placeholders.detail).toMatch(/^"no-tag" \(2\) and "firefox-import" \(1\) look/);
});
