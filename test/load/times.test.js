import { expect, test } from "vitest";
import { load } from "../support/files.js";
import { range } from "../support/graphs.js";

const table = (cells) =>
  `user,item,tag,date\n${cells.map((cell, i) => `u,${i + 100},t,"${cell}"\n`).join("")}`;
const timesOf = async (cells, options) =>
  (await load(table(cells), options)).taggings.map((row) => row[3]);

test.each([
  "1707831000",
  "1707831000.0",
  "1707831000000",
  "1707831000000000",
  "2024-02-13T13:30:00Z",
  "2024-02-13 13:30:00",
  "2024-02-13T15:00:00.000+01:30",
  "2024-02-13 08:30:00-05",
  "20240213133000",
  "45335.5625",
  "13.02.2024 13:30",
  "2/13/2024 1:30 PM",
  "Tue, 13 Feb 2024 13:30:00 GMT",
  "February 13, 2024 13:30",
  "2/13/24 13:30",
  "13-Feb-24 13:30",
  "13. Februar 2024, 13:30",
  "13 févr. 2024 13:30",
  "13 de febrero de 2024 13:30",
  "2024年2月13日 13:30",
  "Tue Feb 13 14:30:00 +0100 2024",
])("%s", async (cell) => {
  expect(await timesOf([cell, "", "NULL"])).toEqual(["2024-02-13T13:30:00.000Z", null, null]);
});

test("a column has one unit, so times near and before 1970 keep theirs", async () => {
  expect(await timesOf(["1707831000000", "-86400000", "1707831000001"])).toEqual([
    "2024-02-13T13:30:00.000Z",
    "1969-12-31T00:00:00.000Z",
    "2024-02-13T13:30:00.001Z",
  ]);
});

test("day or month first is settled by the column, or by a flag, and never guessed", async () => {
  expect((await timesOf(["01/02/2024", "13/02/2024"]))[0]).toBe("2024-02-01T00:00:00.000Z");
  await expect(timesOf(["01/02/2024"])).rejects.toThrow(/"01\/02\/2024".*--time-format day-first/);
  await expect(timesOf(["13/02/2024", "02/13/2024"])).rejects.toThrow(/--time-format/);
  expect(await timesOf(["01/02/2024"], { timeFormat: "month-first" })).toEqual([
    "2024-01-02T00:00:00.000Z",
  ]);
});

test("a year of two digits could come first too, and a month's name must be one month's", async () => {
  await expect(timesOf(["13/02/24"])).rejects.toThrow(/year-first or --time-format day-first\.$/);
  expect(await timesOf(["13/02/24"], { timeFormat: "year-first" })).toEqual([
    "2013-02-24T00:00:00.000Z",
  ]);
  await expect(timesOf(["13 jui 2024"])).rejects.toThrow(/cannot be read/);
});

test("a day that does not exist sets its row aside", async () => {
  const { rows, warnings } = await load(table([...range(10, () => "2024-02-29"), "2023-02-29"]));
  expect(rows).toMatchObject({ used: 10, setAside: 1 });
  expect(warnings[0]).toContain('"2023-02-29" is not a time');
});

test("unreadable and unlikely times name the flag", async () => {
  await expect(timesOf(["1.70783E+09"])).rejects.toThrow(/--time-format none/);
  expect(await timesOf(["soon"], { timeFormat: "none" })).toEqual([null]);
  for (const cell of ["45335", "12"]) {
    expect((await load(table([cell]))).warnings[0]).toContain("--time-format none");
  }
});

test("a date in parts is read in any table, and strictly", async () => {
  const content = "Year;user;item;tag;Day;Month\n2009;u;r;t;14;4\n2009;u;s;t;1.4E1;4\n";
  const { taggings, rows } = await load(content, { maxMalformed: 50 });
  expect(taggings).toEqual([["u", "r", "t", "2009-04-14T00:00:00.000Z"]]);
  expect(rows.setAside).toBe(1);
});
