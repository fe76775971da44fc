import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { csvOf, folder, hyperfolk, MAIN, sampleTriples } from "../support/files.js";

const TRIPLES = [
  ["a", 1, "x"],
  ["a", 1, "y"],
  ["a", 2, "x"],
  ["b", 2, "y"],
  ["c", 3, "z"],
];
const path = folder({ "my.tags.csv": csvOf(TRIPLES), "empty.csv": "" });
const call = (line, options) => hyperfolk(line.split(" "), { cwd: path(), ...options });
const json = (line) => JSON.parse(call(`${line} --json`).stdout);

beforeAll(() => expect(call("ingest s.db my.tags.csv").status).toBe(0));

test("run writes a folder named after the input, and prints the findings and the path", () => {
  const { status, stdout, stderr } = call("run my.tags.csv");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain("5 rows read = 5 used + 0 repeats + 0 skipped + 0 set aside.");
  expect(stdout).toMatch(
    /as chance would have it\?.*Can one surf it\? Mostly\..*Report: my.tags-report\/report.html\n$/s,
  );
  expect(readdirSync(path("my.tags-report"))).toEqual([
    "communities.csv",
    "figures",
    "report.html",
    "report.json",
    "store.db",
    "vertices.csv",
  ]);
  expect(stdout).not.toContain("demo");
});

test("run leaves exactly its inputs in the store, and a failed run leaves the old ones", () => {
  call("run my.tags.csv --out again --brief");
  const piped = call("run - --brief --out again --json --rule user-tag --seed 9", {
    input: csvOf([[1, 1, 1]]),
  });
  expect(JSON.parse(piped.stdout).report.variants.raw.counts.taggings).toBe(1);
  expect(call("run empty.csv --out again").status).toBe(2);
  const { report, files } = json("report again/store.db --brief");
  expect(report).toMatchObject({
    formatVersion: 1,
    title: "standard input",
    pruning: { rule: "user-tag", seed: 9 },
  });
  expect(files.html).toBe("again/report.html");
});

test("the demo is labelled, also in later reports on its store", () => {
  expect(call("run --demo --brief").stdout).toContain("This is a demo on generated data.");
  call("report demo-report/store.db --out later --brief");
  expect(readFileSync(path("later/report.html"), "utf8")).toContain(
    "This is a demo on generated data.",
  );
});

test("--json gives the documented shapes", () => {
  expect(json("stats s.db").counts).toEqual({ taggings: 5, user: 3, resource: 3, tag: 3 });
  expect(json("project s.db --onto resource --via tag,user")).toEqual({
    projections: [
      {
        onto: "resource",
        via: ["user", "tag"],
        observed: {
          edges: 1,
          mean: 2 / 3,
          max: 1,
          histogram: [
            [0, 1],
            [1, 2],
          ],
        },
      },
    ],
  });
  expect(json("project s.db --all").projections).toHaveLength(9);
  expect(json("components s.db --kinds tag,user").components).toMatchObject([
    { kinds: ["user", "tag"], count: 2, largest: { user: 2, tag: 2 } },
  ]);
  const { projections } = json("predict s.db");
  expect(projections.map(Object.keys)).toEqual(Array(9).fill(["onto", "via", "theory"]));
  expect(projections[0].theory.mean).toBeCloseTo((5 / 3) * (4 / 5), 12);
  expect(json("prune s.db --rule user-resource").steps).toEqual([
    { onePer: ["user", "resource"], removed: 1, remaining: 4 },
  ]);
});

test.each([
  ["stats s.db", /^5 taggings of 3 resources by 3 users with 3 tags\n.*2 to 3 +1 +2 +2\n/s],
  ["prune s.db --rule user-tag", /one tagging per \(user, tag\) +1 +4\n/],
  ["project s.db --all", /tags via user +1 +0\.7 +1\n/],
  ["components s.db", /users, resources and tags +users +2 +2 +66\.67%/],
  ["predict s.db", /users via resource +1\.3 /],
  ["export s.db", /^user,resource,tag,time\na,1,x,\n/],
])("%s prints its result", (line, pattern) => {
  expect(call(line).stdout).toMatch(pattern);
});

test.each([
  ["run", /Give either an input/],
  ["run missing.csv", /no file or folder missing\.csv/],
  ["run empty.csv", /empty\.csv is empty/],
  ["run s.db", /hyperfolk report STORE/],
  ["run my.tags.csv --out empty.csv", /is a file/],
  ["run my.tags.csv --seed 1.5", /seed is 1\.5, but must be a whole number/],
  ["run my.tags.csv --threads many", /must be a number/],
  ["ingest my.tags.csv s.db", /my\.tags\.csv is not a hyperfolk store/],
  ["project s.db", /--all/],
  ["project s.db --onto tag --via tag", /cannot go via tag/],
  ["project s.db --onto tag --via users", /user, resource and tag/],
  ["components s.db --kinds tag", /2 or 3 of/],
  ["export s.db --format xml", /csv, jsonl/],
  ["stat s.db", /Did you mean stats/],
])("%s exits with 2 and says why", (line, message) => {
  const { status, stdout, stderr } = call(line);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect([status, stdout]).toEqual([2, ""]);
});

test("a report that cannot be written exits with 1, and --verbose adds the stack", () => {
  const { status, stderr } = call("report s.db --out empty.csv/below");
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: Could not write empty\.csv\/below.*\n$/),
  ]);
  expect(call("stats missing.db --verbose").stderr).toMatch(/\n\s+at /);
});

test("a file cannot send escape sequences to the terminal", () => {
  const { stderr } = call("ingest x.db -", { input: "\x1b[2Jboo\n" });
  expect(stderr).toContain("\\u001b[2Jboo");
});

test("export stops quietly when its reader does", () => {
  call("ingest long.db -", { input: csvOf(sampleTriples(50_000)) });
  const script = '"$0" "$1" export long.db | head -n 1';
  const { stdout, stderr, status } = spawnSync(
    "bash",
    ["-o", "pipefail", "-c", script, process.execPath, MAIN],
    { cwd: path(), encoding: "utf8" },
  );
  expect([stdout, stderr, status]).toEqual(["user,resource,tag,time\n", "", 0]);
});
