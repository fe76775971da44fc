import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lines } from "../support/exports.js";
import { load, query } from "../support/files.js";
import { range } from "../support/graphs.js";

const withUsers = (...users) =>
  lines("user,item,tag", ...users.map((user, i) => `${user},r${i},t`));
const usersOf = ({ store }) => query(store, "SELECT key FROM users ORDER BY key").flat();

test.each(["NA", "NULL", "\\N", "nan", "NaN", "None", "<NA>", "#N/A", "null"])(
  "%s among numeric ids is no user, unless ids are kept as typed",
  async (marker) => {
    const content = withUsers(1, marker, 2, marker);
    const loaded = await load(content);
    expect(usersOf(loaded)).toEqual(["1", "2"]);
    expect(loaded.counts.resource).toBe(2);
    expect(loaded.rows).toMatchObject({ read: 4, used: 2, skipped: 2 });
    expect(loaded.sources[0].reading["no user"]).toBe("in 2 rows");
    expect(loaded.warnings).toEqual([
      `${JSON.stringify(marker)} was read as no user, in 2 rows. To keep such ids, use --as-typed.`,
    ]);
    expect(usersOf(await load(content, { asTyped: true }))).toContain(marker);
  },
);

test("gaps that fill the start of a sorted file are found too", async () => {
  const loaded = await load(withUsers(...Array(30_000).fill("NULL"), 1, 2));
  expect(loaded.rows).toMatchObject({ used: 2, skipped: 30_000 });
});

test("among names, nan is somebody, and --missing says who is not", async () => {
  const names = await load(withUsers("ann", "ann", "ann", "nan", "nan", "1.0", "\\N"));
  expect(usersOf(names)).toEqual(["1.0", "ann", "nan"]);
  expect(names.warnings).toHaveLength(1);
  const content = withUsers("ann", "bob", "NULL", "NULL", "-1");
  expect((await load(content)).warnings).toEqual([
    '"NULL" was read as a user, with 2 taggings. If it means that there is none, use --missing "NULL".',
  ]);
  const told = await load(content, { missing: "NULL, -1" });
  expect([usersOf(told), told.warnings]).toEqual([["ann", "bob"], []]);
  expect((await load(withUsers(1), { missing: "x" })).warnings[0]).toContain("matched no user");
});

test("floats are whole numbers only among whole numbers", async () => {
  const mended = await load(withUsers("1", "1.0", "-2.00", "1e+05", "1.2e+07", "007"));
  expect(usersOf(mended)).toEqual(["-2", "007", "1", "100000", "12000000"]);
  expect(mended.warnings).toEqual([
    "user ids such as 1.0 were read as whole numbers (1), in 4 rows. To keep such ids, use --as-typed.",
  ]);
  expect(usersOf(await load(lines("user;item;tag", "1,0;r;t", "2;r;t")))).toEqual(["1", "2"]);
  expect(usersOf(await load(lines("user;item;tag", "1,000;r;t")))).toEqual(["1,000"]);
  const versions = await load(withUsers(...range(40, (i) => i), "1.0", "1.5"));
  expect([versions.counts.user, versions.warnings]).toEqual([42, []]);
  expect((await load(withUsers("12345678901234568.0"))).warnings[0]).toContain(
    "looks like a long id",
  );
});

test("tags are numbers only in a column of ids", async () => {
  const rows = ["1,1,2", "1,2,2.0", "1,3,null", "1,4,3"];
  expect((await load(lines("user,item,tag", ...rows))).counts.tag).toBe(4);
  expect((await load(lines("user,item,tag_id", ...rows))).counts.tag).toBe(2);
});

test("a file with no whole row left is refused", async () => {
  await expect(load(lines("user,item,tag", "1,NA,t", "NA,2,t"))).rejects.toThrow(
    "none with a user",
  );
});

test("a load with gaps and floats equals a load of the clean rows", async () => {
  const id = fc.tuple(fc.integer({ min: 1, max: 6 }), fc.constantFrom("", "", ".0", "NA"));
  const row = fc.tuple(id, id, fc.array(id, { minLength: 1, maxLength: 3 }));
  const file = (rows, spell) =>
    lines(
      "user,item,tag_ids",
      "1,1,1",
      "2,2,2",
      ...rows.map(([user, item, tags]) => [
        spell(user),
        spell(item),
        `"{${tags.map(spell).filter(Boolean)}}"`,
      ]),
    ).replace(/^(\d,\d),(\d)$/gm, "$1,{$2}");
  const loadAs = (files, spell) =>
    load(Object.fromEntries(files.map((rows, i) => [`in/${i}.csv`, file(rows, spell)])), {
      input: "in",
    });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(row), { minLength: 1, maxLength: 3 }), async (files) => {
      const damaged = await loadAs(files, ([number, how]) => (how === "NA" ? how : number + how));
      const clean = await loadAs(files, ([number, how]) => (how === "NA" ? "" : number));
      const outcome = ({ taggings, counts, sources }) => [
        taggings,
        counts,
        sources.map(({ rows }) => rows),
      ];
      expect(outcome(damaged)).toEqual(outcome(clean));
    }),
    { numRuns: 25 },
  );
});

describe("look-up files", () => {
  const movies = (tags, keys) =>
    load(
      {
        "tags.csv": lines("userId,movieId,tag,timestamp", `1,${tags},t,1500000000`),
        "movies.csv": lines("movieId,title", `${keys},Owl Hill`),
      },
      { input: "tags.csv" },
    );
  test.each([
    ["10.0", "10"],
    ["10", "10.0"],
    ["10.0", "10.0"],
  ])("name %s by %s", async (...ids) => {
    expect(query((await movies(...ids)).store, "SELECT key, name FROM resources")).toEqual([
      ["10", "Owl Hill"],
    ]);
  });

  test("that match no key are warned of", async () => {
    expect((await movies("10", "tt10")).warnings[0]).toContain(
      'movies.csv names none of the resources, so they show as keys. It has keys such as "tt10", and the taggings have "10".',
    );
  });
});
