// Small exports as other programs write them. `refusal` marks those that cannot be read without a
// word from the user, and `remedy` has the flags that the refusal asks for.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ingest } from "../../src/index.ts";
import { folder, query, ROOT } from "../support/files.js";

const CASES = join(ROOT, "test/cases");
const expected = JSON.parse(readFileSync(join(ROOT, "test/load/cases.json"), "utf8"));

test.each(Object.entries(expected))("%s", async (name, right) => {
  const store = folder()("store.db");
  const warnings = [];
  const load = (flags) => {
    const options = { onWarning: (warning) => warnings.push(warning) };
    for (let i = 0; i < flags.length; i += 2) options[flags[i].slice(2)] = flags[i + 1];
    return ingest(store, join(CASES, name), options);
  };
  if (right.refusal) await expect(load(right.flags)).rejects.toThrow(right.refusal);
  if (right.refusal && !right.remedy) return;

  const { counts } = await load(right.remedy ?? right.flags);
  const column = (sql) => query(store, sql).flat();
  expect(counts).toEqual(right.counts);
  expect(column("SELECT key FROM tags ORDER BY key")).toEqual(right.tags);
  if (right.warning) expect(warnings.join()).toContain(right.warning);
  if (right.timed) expect(column("SELECT count(time_ms) FROM taggings")).toEqual([right.timed]);
  if (right.resourceNames)
    expect(column("SELECT name FROM resources ORDER BY name")).toEqual(right.resourceNames);
});
