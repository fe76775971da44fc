// Stores keep results under ALGORITHM_VERSION, so a result that changes while the version stays would
// be mixed with outdated ones. demo-results.json records what this version gives on the demo.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { demoCsv } from "../../src/nulls/synthetic/demo.ts";
import { unpackIntegers } from "../../src/tasks/packed.ts";
import { ALGORITHM_VERSION } from "../../src/tasks/task.ts";
import { folder, ROOT } from "../support/files.js";
import { graphOf } from "../support/graphs.js";
import { EXAMPLE_TASKS, taskTable } from "../support/tasks.js";

const RECORD = join(ROOT, "test/analyses/demo-results.json");
const CSV = demoCsv(1);

const TASKS = await taskTable();

let report;
beforeAll(async () => {
  const path = folder({ "demo.csv": CSV });
  ({ report } = await run(path("demo.csv"), { out: path("out"), brief: true }));
});

/** Nine digits, or nine decimals below 1, since machines may differ in the last bits of a sum. */
const rounded = (number) =>
  Number(Math.abs(number) < 1 ? number.toFixed(9) : number.toPrecision(9));

function digestOf(value) {
  const text = JSON.stringify(value, (_, item) => {
    if (typeof item === "number") return rounded(item);
    if (item?.constructor !== Object) return item;
    return Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** A few figures for the reader of a diff. A long list is shown by its middle item. */
function sketchOf(value) {
  if (typeof value === "number") return String(rounded(value));
  if (value === null || typeof value !== "object") return String(value);
  if (!Array.isArray(value))
    return `{${Object.entries(value).map(([key, item]) => ` ${key}: ${sketchOf(item)}`)} }`;
  if (value.length <= 4 && value.every((item) => typeof item !== "object"))
    return `[${value.map(sketchOf).join(", ")}]`;
  const middle = value.length >> 1;
  return `[${middle + 1} of ${value.length}: ${sketchOf(value[middle])}]`;
}

/**
 * `input` tells an edited example from a changed result. It leaves the demo's rows out on purpose:
 * they come from the same random numbers as the tasks' shuffles, so a change to them counts too.
 */
const entryOf = (input, result, figures = sketchOf(result)) => ({
  input: digestOf(input),
  result: digestOf(result),
  figures,
});

/** Compressed bytes differ between versions of zlib, so text that is packed integers stands as those. */
function unpacked(value) {
  return JSON.parse(JSON.stringify(value), (_, item) => {
    if (typeof item !== "string") return item;
    try {
      return [...unpackIntegers(item)];
    } catch {
      return item;
    }
  });
}

function taskEntries() {
  const rows = CSV.trim().split("\n").slice(2);
  const { graph } = graphOf(rows.map((row) => row.split(",")));
  return EXAMPLE_TASKS.map((task) => {
    const result = TASKS.get(task.type).perform(graph, task);
    return [task.type, entryOf(unpacked(task), unpacked(result))];
  }).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Whole reports are kept under the version too, so their headline figures are guarded as well. */
function headlineEntries() {
  return Object.entries(report.variants).map(([name, { counts, components, projections }]) => {
    const figures = {
      counts: sketchOf(counts),
      "largest component": sketchOf(components[0].largest),
    };
    for (const { onto, via, ks, chanceLevel, verdict, formulaApplies } of projections) {
      figures[`${onto} via ${via}`] =
        `${verdict} at ${rounded(ks.observedFiniteSize)} against ${rounded(chanceLevel)}; formula ${formulaApplies ? "applies" : "fails"} at ${rounded(ks.theoryFiniteSize)}`;
    }
    return [`report, ${name}`, entryOf(name, figures, figures)];
  });
}

test("each type of task has one example", () => {
  expect(EXAMPLE_TASKS.map(({ type }) => type).sort()).toEqual([...TASKS.keys()].sort());
});

test("no result changes unless ALGORITHM_VERSION rises (then npm test -- -u records it)", async () => {
  const recorded = JSON.parse(readFileSync(RECORD, "utf8"));
  const entries = Object.fromEntries([...taskEntries(), ...headlineEntries()]);
  // An ordinary assertion, which -u cannot update, and which stops the test before the file is written.
  if (ALGORITHM_VERSION <= recorded.algorithmVersion) {
    const comparable = Object.keys(entries).filter(
      (name) => entries[name].input === recorded.entries[name]?.input,
    );
    const changed = comparable.filter(
      (name) => entries[name].result !== recorded.entries[name].result,
    );
    expect(
      changed,
      `These results changed, so those in users' stores are outdated. If that is meant, raise ALGORITHM_VERSION to ${recorded.algorithmVersion + 1}, and then run this test with -u`,
    ).toEqual([]);
  }
  const record = { algorithmVersion: ALGORITHM_VERSION, entries };
  await expect(`${JSON.stringify(record, null, 2)}\n`).toMatchFileSnapshot(RECORD);
});

test("the demo's findings keep their words (npm test -- -u rewrites them)", async () => {
  const text = report.findings.map(
    ({ question, answer, detail }) => `${question}\n${answer}\n${detail}\n`,
  );
  await expect(text.join("\n")).toMatchFileSnapshot("demo-findings.txt");
});
