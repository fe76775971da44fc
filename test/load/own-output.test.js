import { expect, test } from "vitest";
import { inspect, run } from "../../src/index.ts";
import { csvOf, folder, sampleTriples } from "../support/files.js";

const CSV = csvOf(sampleTriples(60));
const BY_POSITION = { columns: "user,resource,tag" };

test.each(["out", "."])("a report in %s of its input's folder is not read back", async (out) => {
  const path = folder({ "a.csv": CSV });
  const options = { ...BY_POSITION, out: path(out) };
  const first = await run(path(), options);
  for (const input of [path(), path("**/*.csv"), path("*")]) {
    const { counts, sources, ignored } = await inspect(input, BY_POSITION);
    expect([counts, sources.length]).toEqual([first.ingest.counts, 1]);
    for (const { reason } of ignored) expect(reason).toMatch(/a hyperfolk (store|report)$/);
  }

  const stages = new Set();
  await run(path(), { ...options, onProgress: ({ stage }) => stages.add(stage) });
  expect([...stages].filter((stage) => /^Reading .*a\.csv/.test(stage))).toEqual([]);
});

test("other files of the same names are read", async () => {
  const path = folder({
    "figures/a.csv": CSV,
    "vertices.csv": CSV,
    "report.json": '[{"user": "ann", "resource": "r1", "tag": "jazz"}]\n',
    "s.db.reports/b.csv": CSV,
  });
  const { sources, ignored } = await inspect(path());
  expect([sources.length, ignored]).toEqual([4, []]);
});
