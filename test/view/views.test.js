import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compare, project, report, stats, timeline } from "../../src/index.ts";
import { headlineOf } from "../../src/judge/headline.ts";
import { csvOf, folder, load, query, sampleTriples, storedTaggings } from "../support/files.js";

const timed = (rows) => csvOf(rows).replace("tag\n", "tag,time\n");
const TIMES = [
  "2007-12-31T23:59:59.999Z",
  "2008-01-01T00:00:00Z",
  "2008-02-29T12:00:00Z",
  "2008-12-31T23:59:59.999Z",
  "2009-01-01T00:00:00Z",
  "",
];
const ROWS = sampleTriples(600).map((triple, i) => [...triple, TIMES[Math.floor(i / 100)]]);
const loaded = load(timed(ROWS));

test.each([
  [{ since: "2008" }, 400],
  [{ until: "2008" }, 400],
  [{ since: "2008", until: "2008" }, 300],
  [{ since: "2008-02", until: "2008-02" }, 100],
  [{ until: "2008-02-28" }, 200],
  [{ since: "2008-02-29T13:00:00+01:00" }, 300],
  [{ since: "2008-02-29T12:00:01" }, 200],
])("the period %j has %i taggings, and warns of those without a time", async (period, taggings) => {
  const warnings = [];
  const { counts } = await stats((await loaded).store, {
    ...period,
    onWarning: (text) => warnings.push(text),
  });
  expect([counts.taggings, warnings]).toEqual([
    taggings,
    ["The view leaves out 100 taggings without a time."],
  ]);
});

test.each([
  [{ since: "2008-02-30" }, /--since "2008-02-30" is not a date/],
  [{ until: "last week" }, /Write it as 2008, 2008-06/],
  [{ since: "2009", until: "2008" }, /is later than/],
  [{ since: "2020" }, /has none of the taggings from 2020-01-01\. Widen/],
  [{ minDegree: { user: 99 } }, /in the core where each user has at least 99/],
  [{ minDegree: { users: 2 } }, /min-degree is .* but must be/],
  [{ dropTag: ["absent"] }, /no tag with the key or name "absent"/],
])("the view %j is refused", async (view, message) => {
  await expect(stats((await loaded).store, view)).rejects.toThrow(message);
});

test("a store without times says so", async () => {
  const { store } = await load(csvOf(sampleTriples(10)));
  await expect(stats(store, { since: "2008" })).rejects.toThrow(/have no times.*--since/);
  await expect(timeline(store)).rejects.toThrow(/have no times/);
});

test("a view gives the report of a store that holds just its taggings, and leaves its own alone", async () => {
  const { store, taggings } = await loaded;
  const path = folder();
  const view = { since: "2008", dropTag: ["T1-1", "t4-0"], minDegree: { resource: 2 } };
  const dated = ROWS.slice(100, 500).filter((row) => !["t1-1", "t4-0"].includes(row[2]));
  const core = dated.filter((row) => dated.filter((other) => other[1] === row[1]).length > 1);
  expect(core.length).toBeLessThan(dated.length);
  const copy = (await load(timed(core))).store;
  expect(await timeline(store, { ...view, by: "year" })).toEqual(
    await timeline(copy, { by: "year" }),
  );
  const viewed = await report(store, { ...view, brief: true, out: path("view") });
  const copied = await report(copy, { brief: true, out: path("copy") });
  const ignored = { createdAt: null, sources: null, view: null };
  expect({ ...viewed.report, ...ignored }).toEqual({ ...copied.report, ...ignored });
  expect(readFileSync(viewed.files.html, "utf8").replaceAll("&#34;", '"')).toContain(
    'the taggings from 2008-01-01, without the tags "t1-1" and "t4-0", in the core where each resource has at least 2.',
  );
  expect(storedTaggings(store)).toEqual(taggings);
});

test("views are cached side by side", async () => {
  const { store } = await load(timed(ROWS));
  for (const since of [undefined, "2008", "2009", undefined])
    await project(store, { onto: "tag", via: ["user"], since });
  expect(query(store, "SELECT count(*) FROM results")).toEqual([[3]]);
});

test("a report follows only one of the same view, and clears away what it no longer has", async () => {
  const { store } = await load(timed(ROWS.slice(380, 420)));
  const out = folder()();
  const first = await report(store, { out });
  expect(readdirSync(first.files.figures)).toContain("timeline-size.svg");
  const other = await report(store, { out, since: "2009", brief: true });
  expect([
    other.report.changes,
    other.report.omitted.length,
    existsSync(first.files.vertices),
  ]).toEqual([null, 12, false]);
  expect(readdirSync(first.files.figures)).toHaveLength(2 * 25);
  expect(readFileSync(other.files.html, "utf8")).toContain(
    "Left out to keep the report quick: the random subset, the draws that keep users&#39; habits, attribution,",
  );
  const same = await report(store, { out, since: "2009-01", brief: true });
  expect(same.report.changes.summary).toEqual(["No headline figure changed."]);
});

test("a period of the timeline has the headline figures of its view, and so has a comparison", async () => {
  const { store } = await loaded;
  const byMonth = await timeline(store);
  expect(byMonth.periods.map(({ period }) => period)).toEqual([
    "2007-12",
    "2008-01",
    "2008-02",
    "2008-12",
    "2009-01",
  ]);
  const { periods, undated } = await timeline(store, { by: "year" });
  expect([periods.map(({ period }) => period), undated]).toEqual([["2007", "2008", "2009"], 100]);

  const view = { since: "2008", until: "2008" };
  const { variants } = (await report(store, { ...view, brief: true, out: folder()() })).report;
  const { projections, ...figures } = headlineOf(variants);
  const departing = variants.raw.projections.filter(({ verdict }) => verdict === "departs").length;
  expect(periods[1]).toMatchObject({ ...figures, raw: { departing } });

  const half = await load(timed(ROWS.slice(0, 250)));
  const warnings = [];
  const lacking = { dropTag: ["absent"], onWarning: (text) => warnings.push(text) };
  const { comparison, files } = await compare([store, half.store], {
    ...view,
    ...lacking,
    out: folder()(),
  });
  expect(warnings).toContain(`${half.store} has no tag with the key or name "absent" to drop.`);
  expect(comparison.folksonomies[0].variants).toEqual(variants);
  expect(comparison.folksonomies[1].headline.counts.taggings).toBe(150);
  expect(JSON.parse(readFileSync(files.json, "utf8"))).toEqual(comparison);
});
