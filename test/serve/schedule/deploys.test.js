import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { addSchedule, listSchedules, runSchedule } from "../../../src/index.ts";
import { nextDue } from "../../../src/serve/schedule/timing.ts";
import { csvOf, folder, query, sampleTriples } from "../../support/files.js";
import { runsOf } from "../../support/queue.js";

const CSV = csvOf(sampleTriples(20));

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function deployment() {
  const path = folder({ "a.csv": CSV, "b.csv": CSV, "in/c.csv": CSV });
  const store = path("s.db");
  const add = async (name, { from = ["a.csv"], ...options }) => {
    const warnings = [];
    const onWarning = (text) => text.startsWith("Nothing runs") || warnings.push(text);
    const given = { every: "1d", ...options, from: from.map((file) => path(file)), onWarning };
    return { ...(await addSchedule(store, name, given)), warnings };
  };
  return { store, add };
}

test("adding the same schedule again changes nothing, and no change loses an owed run", async () => {
  const { store, add } = deployment();
  vi.setSystemTime("2027-01-01T10:00Z");
  const work = { replace: true, timeout: "2h", reading: { separator: "comma", header: true } };
  expect(await add("n", work)).toMatchObject({ change: "added", timeout: "2h" });
  const owed = "2027-01-02T10:00:00.000Z";
  const row = query(store, "SELECT * FROM schedules");

  vi.setSystemTime("2027-01-04T15:00Z");
  const respelt = { every: "24h", timeout: 7200, reading: { header: true, separator: "comma" } };
  expect(await add("n", { ...work, ...respelt })).toMatchObject({
    change: "none",
    nextRun: owed,
    warnings: [],
  });
  expect(query(store, "SELECT * FROM schedules")).toEqual(row);

  expect(await add("n", { ...work, brief: true })).toMatchObject({
    change: "replaced",
    nextRun: owed,
    warnings: ["This replaces the earlier schedule n."],
  });
  expect(await runsOf(store)).toEqual([]);
  expect((await add("n", { every: "6h" })).nextRun).toBe("2027-01-04T21:00:00.000Z");
  expect(await runsOf(store)).toMatchObject([{ cause: "catch-up", status: "queued" }]);
});

test("a sync with no Neo4j is warned of when it is set up", async () => {
  const { add } = deployment();
  const warningsWith = async (uri) => {
    vi.stubEnv("NEO4J_URI", uri);
    return (await add("n", { sync: true })).warnings;
  };
  expect(await warningsWith("")).toEqual([
    expect.stringMatching(/^Each run of n would fail at its sync. NEO4J_URI is not set/),
  ]);
  expect(await warningsWith("localhost")).toEqual([expect.stringMatching(/not an address/)]);
  expect(await warningsWith("bolt://localhost:7687")).toEqual([]);
});

test.each([
  [{ replace: true }, { from: ["b.csv"] }, /^one has --replace, so it erases what two has loaded/],
  [{}, { from: ["b.csv"], replace: true }, /^two has --replace, so it erases what one has loaded/],
  [{ replace: true }, { from: ["b.csv"], replace: true }, /^one and two both have --replace/],
  [{}, { from: ["b.csv"] }, null],
  [{ replace: true }, { replace: true, full: true }, null],
  [{ replace: true }, { from: [] }, null],
  [{ from: ["in"], replace: true }, { from: ["in/c.csv"] }, null],
])("the schedules %j and %j get the warning %s", async (one, two, warning) => {
  const { add } = deployment();
  await add("one", one);
  expect((await add("two", two)).warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test("a nightly schedule fires once each night, also where clocks move by half an hour", () => {
  const tz = "Australia/Lord_Howe";
  const after = (cron, iso) => new Date(nextDue({ cron, tz }, Date.parse(iso))).toISOString();
  // In 2027, 02:00 becomes 01:30 on 4 April (UTC+11 to UTC+10:30), and 02:30 on 3 October.
  expect(after("0 3 * * *", "2027-04-02T16:00Z")).toBe("2027-04-03T16:30:00.000Z");
  expect(after("45 1 * * *", "2027-04-02T14:45Z")).toBe("2027-04-03T14:45:00.000Z");
  expect(after("45 1 * * *", "2027-04-03T14:45Z")).toBe("2027-04-04T15:15:00.000Z");
  expect(after("15 2 * * *", "2027-10-01T15:45Z")).toBe("2027-10-02T15:45:00.000Z");
  expect(after("15 2 * * *", "2027-10-02T15:45Z")).toBe("2027-10-03T15:15:00.000Z");

  const wall = new Intl.DateTimeFormat("en-GB", { timeZone: tz, timeStyle: "short" });
  const STEP_MS = 1_800_000;
  const start = fc.constantFrom("2027-04-02", "2027-07-01", "2027-10-01").map(Date.parse);
  fc.assert(
    fc.property(start, fc.nat(3 * 1440), (day, minutes) => {
      const time = day + 60_000 * minutes;
      let plain = (Math.floor(time / STEP_MS) + 1) * STEP_MS;
      while (wall.format(plain) !== "03:00") plain += STEP_MS;
      expect(nextDue({ cron: "0 3 * * *", tz }, time)).toBe(plain);
    }),
  );
});

test.each([
  "timing = 'nightly'",
  "timing = '{}'",
  `timing = '{"cron":"0 3 * * *","tz":"Mars/Olympus"}'`,
  "work = 'null'",
  "work = json_set(work, '$.maxAge', 'a day')",
])("a schedule spoilt by %s is listed as broken, until it is added again", async (edit) => {
  const { store, add } = deployment();
  await add("bad", {});
  await add("good", {});
  query(store, `UPDATE schedules SET ${edit} WHERE name = 'bad'`);
  expect((await listSchedules(store)).schedules).toMatchObject([
    { name: "bad", nextRun: "", alerts: [{ kind: "broken" }] },
    { name: "good", nextRun: expect.stringMatching(/Z$/), alerts: [] },
  ]);
  expect(await add("bad", {})).toMatchObject({ change: "replaced", alerts: [] });
});

test("following a run gives up when nothing serves the store, and leaves the run", async () => {
  const { store, add } = deployment();
  await add("n", {});
  await expect(runSchedule(store, "n", { follow: true, wait: 0.2 })).rejects.toThrow(
    /Run 1 has not ended, because nothing has served .* for 0.2 s/,
  );
  expect(await runsOf(store)).toMatchObject([{ status: "queued" }]);
});
