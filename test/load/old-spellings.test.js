import { describe, expect, test } from "vitest";
import { ingest } from "../../src/index.ts";
import { lines } from "../support/exports.js";
import { folder, load, query, storedTaggings } from "../support/files.js";

describe("a store with the old spelling", () => {
  const HEADER = "user,item,tag";
  async function add(before, rows, { asTyped = false } = {}) {
    const { store } = await load(lines(HEADER, ...before), { asTyped: true });
    // As a release that knew no such flag would have left it.
    if (!asTyped) query(store, "UPDATE sources SET reading = json_remove(reading, '$.ids')");
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    const { added } = await ingest(store, folder({ "b.csv": lines(HEADER, ...rows) })("b.csv"), {
      onWarning,
    });
    return {
      added,
      warnings,
      taggings: storedTaggings(store).map((row) => row.slice(0, 3).join()),
    };
  }

  test("gets no user or resource twice", async () => {
    const { added, taggings, warnings } = await add(
      ["1,5,a", "1.0,5,a", "1.0,6.0,b", "2.0,5,a"],
      ["1.0,6.0,b", "2,6,c"],
    );
    expect(taggings).toEqual(["1,5,a", "1,6,b", "2,5,a", "2,6,c"]);
    expect(added).toBe(1);
    expect(warnings).toContain(
      "The store held 2 users with ids such as 1.0, where this load has 1. The store now has the whole numbers.",
    );
  });

  test("keeps it where the user had asked for that, and says so", async () => {
    const { taggings, warnings } = await add(["1.0,5,a"], ["1,5,a"], { asTyped: true });
    expect(taggings).toEqual(["1,5,a", "1.0,5,a"]);
    expect(warnings[0]).toContain("They stay apart");
  });

  test("has its user NA named", async () => {
    expect((await add(["NA,5,a"], ["1,5,a"])).warnings[0]).toContain('The store has a user "NA"');
  });

  test("is warned of where a file is now read by other columns", async () => {
    const input = folder({ "a.csv": lines("user,user_id,item,tag", "Ann,1,r,t") })("a.csv");
    const [store, warnings] = [folder()("s.db"), []];
    await ingest(store, input, { columns: "user=user" });
    await ingest(store, input, { onWarning: (warning) => warnings.push(warning) });
    expect(warnings[0]).toContain(
      "a.csv was loaded before with user=user,resource=item, and now with user=user_id,resource=item.",
    );
  });
});
