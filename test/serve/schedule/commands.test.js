import { expect, test } from "vitest";
import { addSchedule, InputError, listSchedules } from "../../../src/index.ts";
import { nextDue, timingOf } from "../../../src/serve/schedule/timing.ts";
import { queueRun, RUNS_KEPT } from "../../../src/store/runs.ts";
import { Store } from "../../../src/store/store.ts";
import { csvOf, folder, hyperfolk, query, sampleTriples } from "../../support/files.js";
import { newStore } from "../../support/queue.js";

const CSV = csvOf(sampleTriples(50));

test("schedules and runs are kept in the store, with no Redis", () => {
  const path = folder({ "in.csv": CSV });
  const call = (line) => hyperfolk(line.split(" "), { cwd: path() });
  const added = call(
    "schedule add s.db nightly --every 360m --from in.csv --replace --separator comma",
  );
  expect(added.stdout).toContain(`nightly, every 6h: replace with ${path("in.csv")}; report.`);
  expect(added.stderr).toMatch(/Nothing runs until "hyperfolk serve"/);
  expect(call("schedule add s.db daily --cron @daily").status).toBe(0);
  expect(call("schedule run s.db nightly").stdout).toBe("Run 1 is queued.\n");
  expect(call("runs s.db --cancel 1").stdout).toBe("Run 1 is cancelled.\n");
  expect(call("runs s.db --retry 1").stdout).toBe("Run 2 is queued.\n");
  expect(call("runs s.db --retry 2")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Only a failed or cancelled/),
  });
  expect(JSON.parse(call("schedule list s.db --json").stdout).schedules).toMatchObject([
    {
      name: "daily",
      cron: "@daily",
      tz: "UTC",
      nextRun: expect.stringMatching(/T00:00:00.000Z/),
      lastRun: null,
    },
    {
      name: "nightly",
      every: "6h",
      reading: { separator: "comma" },
      lastRun: { id: 2, cause: "retry" },
    },
  ]);
  expect(call("schedule remove s.db nightly").stdout).toBe(
    "Removed nightly, and cancelled 1 run.\n",
  );
  expect(call("runs s.db").stdout).toMatch(
    /2 +nightly +retry .* cancelled.*\n1 +nightly +manual .* cancelled/,
  );
});

test.each([
  [{}, /one of --cron/],
  [{ cron: "@daily", every: "1h" }, /one of --cron/],
  [{ every: "6" }, /such as 6h/],
  [{ every: "0s" }, /such as 6h/],
  [{ every: "1h", tz: "UTC" }, /--tz goes with --cron/],
  [{ cron: "0 3" }, /five fields/],
  [{ cron: "0 25 * * *" }, /cannot be used.*25/],
  [{ cron: "0 0 30 2 *" }, /cannot be used/],
  [{ cron: "H 3 * * *" }, /H is not supported/],
  [{ cron: "0 3 * * *", tz: "Mars/Olympus" }, /no time zone/],
  [{ every: "1h", replace: true }, /Add --from/],
  [{ every: "1h", from: ["-"] }, /standard input/],
  [{ every: "1h", from: ["x"], maxShrink: 5 }, /goes with --replace/],
  [{ every: "1h", from: ["x"], settle: -1 }, /settle is -1/],
  [{ every: "1h", timeout: "soon" }, /--timeout "soon" is no interval/],
  [{ every: "1h", maxAge: 0 }, /--max-age "0" is no interval/],
  [{ every: "1h", from: ["https://ann:s3/cret@example.org/a"] }, /^https:\/\/… is not a valid URL/],
  [{ every: "1h", from: ["s3://ann:s3cret@bucket/a"] }, /^s3:\/\/bucket\/a is not an http/],
  [{ every: "1h", name: "a b" }, /cannot name a schedule/],
])("the schedule %j is refused", async ({ name = "n", ...options }, message) => {
  const store = await newStore(CSV);
  const error = await addSchedule(store, name, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect((await listSchedules(store)).schedules).toEqual([]);
});

test("due times follow the zone's clock, and an interval keeps its phase", () => {
  const after = (timing, iso) => new Date(nextDue(timing, Date.parse(iso))).toISOString();
  const nightly = timingOf({ cron: "0 4 * * *", tz: "Europe/Zagreb" }, 0);
  expect(after(nightly, "2026-03-27T12:00Z")).toBe("2026-03-28T03:00:00.000Z");
  expect(after(nightly, "2026-03-28T03:00Z")).toBe("2026-03-29T02:00:00.000Z");
  const often = timingOf({ every: "6h" }, Date.parse("2026-01-01T01:30Z"));
  expect(after(often, "2026-01-01T01:30Z")).toBe("2026-01-01T07:30:00.000Z");
  expect(after(often, "2026-01-09T07:31Z")).toBe("2026-01-09T13:30:00.000Z");
});

test("the history is bounded, and idle runs do not push out those with a report", async () => {
  const store = await newStore(CSV);
  query(
    store,
    `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${RUNS_KEPT + 50})
     INSERT INTO runs (cause, status, queued_ms, outcome) SELECT 'schedule', 'unchanged', i, iif(i < 3, '{}', NULL) FROM n`,
  );
  await Store.use(store, {}, (opened) => opened.write((db) => queueRun(db, null, "manual")));
  expect(query(store, "SELECT count(*), count(outcome) FROM runs")).toEqual([[RUNS_KEPT + 3, 2]]);
});
