import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as api from "../../src/index.ts";
import { declarationOf, EXAMPLES, project } from "../support/examples.js";
import { ROOT } from "../support/files.js";

const OF_NODE = ["Promise", "Error", "Writable"];

/** The errors of the compiler, under its strict rules. */
function errorsIn(files) {
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const flags = "--noEmit --strict --module nodenext --types node".split(" ");
  const options = { cwd: project(files)(), encoding: "utf8" };
  const ran = spawnSync(process.execPath, [tsc, ...Object.keys(files), ...flags], options);
  return ran.status === 0 ? "" : `${ran.stdout}${ran.stderr} (status ${ran.status})`;
}

const importing = (names) =>
  `import type { ${[...new Set(names)].join(", ")} } from "hyperfolk";\n`;

test("every type in the signature of an export can be imported", () => {
  const names = Object.keys(api)
    .flatMap((name) => declarationOf(name).signature.match(/(?<![\w/"-])[A-Z]\w+/g) ?? [])
    .filter((name) => !OF_NODE.includes(name));
  expect(names).toEqual(expect.arrayContaining(["Inputs", "EnsembleOptions", "RunningWorker"]));
  expect(errorsIn({ "types.ts": importing(names) })).toBe("");
});

test("every type that docs/api.md names can be imported", () => {
  const sections = readFileSync(join(ROOT, "docs/api.md"), "utf8").split(/^## /m);
  const section = sections.find((text) => text.startsWith("Types\n"));
  const names = [...section.matchAll(/`([A-Z]\w+)`/g)].map(([, name]) => name);
  expect(names).toContain("Histogram");
  expect(errorsIn({ "types.ts": importing(names) })).toBe("");
});

test("the parts of options and results have names", () => {
  const parts = {
    ReadOptions: 'NonNullable<h.ScheduleOptions["reading"]>',
    Neo4jSettings: 'NonNullable<h.SyncOptions["neo4j"]>',
    Progress: 'Parameters<NonNullable<h.Listeners["onProgress"]>>[0]',
    LogEntry: 'Parameters<NonNullable<h.WorkerOptions["onLog"]>>[0]',
    GraphSize: 'Parameters<NonNullable<h.SyncOptions["onEstimate"]>>[0]',
    Value: 'h.QueryResult["rows"][number][string]',
    RowCounts: 'h.IngestSummary["rows"]',
    Source: 'h.IngestSummary["sources"][number]',
    ListedRow: 'h.SetAside["rows"][number]',
    NamedTagging: 'h.Inspection["taggings"][number]',
    Histogram: 'h.Stats["degrees"]["tag"]',
    Report: 'h.RunResult["report"]',
    Finding: 'h.Report["findings"][number]',
    Variant: 'h.Report["variants"]["raw"]',
    Projection: 'h.Variant["projections"][number]',
    Verdict: 'h.Projection["verdict"]',
    Components: 'h.ComponentsSummary["components"][number]',
    Comparison: 'h.WrittenComparison["comparison"]',
    Compared: 'h.Comparison["folksonomies"][number]',
    Departures: 'h.DeparturesSummary["departures"][number]',
    Period: 'h.Timeline["periods"][number]',
    Headline: 'NonNullable<h.Run["headline"]>',
  };
  const checks = Object.entries(parts).map(
    ([name, part]) => `export const is${name}: Same<h.${name}, ${part}> = true;`,
  );
  const code = `import type * as h from "hyperfolk";
    type Same<A, B> = [A, B] extends [B, A] ? true : false;
    ${checks.join("\n")}`;
  expect(errorsIn({ "parts.ts": code })).toBe("");
});

test("the examples compile, and a mistyped option does not", () => {
  const files = EXAMPLES.map(({ name, code }, i) => [`${i}-${name.replace(/\W/g, "-")}.ts`, code]);
  expect(errorsIn(Object.fromEntries(files))).toBe("");
  const mistyped = 'import { stats } from "hyperfolk"; stats("s.db", { dropTags: [] });';
  expect(errorsIn({ "wrong.ts": mistyped })).toMatch(/'dropTags' does not exist/);
});
