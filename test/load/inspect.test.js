import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { setAside } from "../../src/export/set-aside.ts";
import { ingest } from "../../src/index.ts";
import { inspect } from "../../src/load/inspect.ts";
import { lines } from "../support/exports.js";
import { folder, hyperfolk, load } from "../support/files.js";
import { range } from "../support/graphs.js";

const FILES = {
  "tags.csv": lines(
    "userId,movieId,tag,timestamp",
    ...range(30, (i) => `${i % 3},${i % 28},t${i % 28},1707831000`),
    "0,0,T0,1707831000",
    '=1+1,2,"open',
  ),
  "movies.csv": lines("movieId,title", "0,\x1b[2JHarbour"),
  "ratings.csv": lines(
    "userId,movieId,rating,timestamp",
    ...range(30, (i) => `1,${i},${1 + (i % 5)}.0,${1707831000 + i}`),
  ),
};
const path = folder(FILES);
const call = (...args) => hyperfolk(args, { cwd: path() });

describe("inspect", () => {
  test("counts as a load does", async () => {
    const { rows, counts, sources, ignored } = await ingest(folder()("s.db"), path());
    const found = await inspect(path());
    expect(found).toMatchObject({ loadable: true, partial: false, rows, counts, ignored });
    expect(sources).toMatchObject(found.sources);
    expect(found.taggings).toHaveLength(10);
    expect(found.setAside).toMatchObject([{ line: 33, text: '=1+1,2,"open' }]);
  });

  test("prints the reading, the first taggings and the warnings, and writes nothing", () => {
    const { stdout, stderr, status } = call("inspect", "tags.csv");
    expect(stdout).toMatch(/movielens; encoding utf-8.*user=userId,resource=movieId/s);
    expect(stdout).toMatch(/^0 +\\u001b\[2JHarbour \(0\) +t0 +2024-02-13T13:30:00Z$/m);
    expect(stdout).toContain("A new store would hold 30 taggings");
    expect(stderr).toContain("1 malformed row set aside");
    expect([status, readdirSync(path())]).toEqual([0, Object.keys(FILES).sort()]);
  });

  test("warns that ratings are no folksonomy", () => {
    const { stdout, stderr, status } = call("inspect", "ratings.csv", "--json");
    expect(stderr).toMatch(/^warning: ratings\.csv: .*"rating", so it is no folksonomy/);
    expect([status, JSON.parse(stdout).loadable]).toEqual([2, false]);
  });

  test.each([
    ["user,resource,tag,time", "look like ratings"],
    ["user,resource,-,tag", "look like times"],
  ])("warns of ratings that are forced to load as %s", async (columns, words) => {
    const { warnings } = await inspect(path("ratings.csv"), { columns });
    expect(warnings).toEqual([expect.stringContaining(words)]);
  });

  test("shows the rows for which a load would fail", async () => {
    const { loadable, warnings, setAside } = await inspect(path("tags.csv"), { maxMalformed: 0 });
    expect([loadable, setAside.length]).toEqual([false, 1]);
    expect(warnings[0]).toContain("so a load would fail");
    const allMalformed = folder({ bad: "user,item,tag\nu\n" })("bad");
    expect((await inspect(allMalformed)).setAside).toHaveLength(1);
    await expect(inspect(allMalformed, { maxMalformed: 100 })).rejects.toThrow(/none with a user/);
  });

  test("stops after a million rows, unless all are asked for", async () => {
    const input = folder({ big: `user,item,tag\n${"u,r,t\n".repeat(1e6)}u,r,last\n` })("big");
    expect(await inspect(input)).toMatchObject({ partial: true, counts: { tag: 1 } });
    expect(await inspect(input, { all: true })).toMatchObject({
      partial: false,
      counts: { tag: 2 },
    });
  });
});

test("ids that a spreadsheet has rounded are warned of", async () => {
  expect((await load("user,item,tag\nu,1.23457E+11,t\n")).warnings[0]).toContain("has rounded");
});

describe("set-aside", () => {
  const reason = "a quote is not closed, or text follows it";

  test("lists the rows, and exports them with no formula", async () => {
    const out = folder();
    await ingest(out("s.db"), path("tags.csv"));
    expect(call("set-aside", out("s.db")).stdout).toContain(`tags.csv:33  ${reason}  =1+1,2,"open`);
    expect(call("set-aside", out("s.db"), "--format", "csv").stdout).toBe(
      lines("file,line,reason,text", `tags.csv,33,"${reason}","'=1+1,2,""open"`),
    );
    call("set-aside", out("s.db"), "--out", out("rows.jsonl"));
    const row = { file: "tags.csv", line: 33, reason, text: '=1+1,2,"open' };
    expect(JSON.parse(readFileSync(out("rows.jsonl"), "utf8"))).toEqual(row);
    expect(await setAside(out("s.db"))).toEqual({ count: 1, rows: [row] });
  });

  test("says when the store has not kept them all", async () => {
    const content = `user,item,tag\nu,r,t\n${"x\n".repeat(100_001)}`;
    const { store } = await load(content, { maxMalformed: 100 });
    const warnings = [];
    await setAside(store, { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining("100,000 of 100,001")]);
  });
});
