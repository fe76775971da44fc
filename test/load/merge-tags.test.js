import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { InputError, ingest, inspect, listSchedules, run } from "../../src/index.ts";
import { loadChanges } from "../../src/serve/schedule/attempt/load.ts";
import { readSchedule } from "../../src/store/schedules.ts";
import { Store } from "../../src/store/store.ts";
import { csvOf, folder, hyperfolk, query, storedTaggings, zip } from "../support/files.js";

const ROWS = [
  ["ann", "r1", "hip hop", "2001-01-01T00:00:00.000Z"],
  ["ann", "r1", "hip-hop", "2002-01-01T00:00:00.000Z"],
  ["bob", "r1", "HipHop", "2003-01-01T00:00:00.000Z"],
  ["bob", "r2", "jazz", "2004-01-01T00:00:00.000Z"],
];

const listOf = (content) => folder({ "merges.csv": content })("merges.csv");
const tagsIn = (store) => query(store, "SELECT key FROM tags ORDER BY key").flat();

/** Loads rows into a store, by default a new one, with a list if there is one. */
async function loadWith(list, rows = ROWS, { store = folder()("s.db"), ...options } = {}) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message.replace(/^\S*merges.csv/, "LIST"));
  const mergeTags = list === undefined ? undefined : listOf(list);
  return { ...(await ingest(store, rows, { ...options, mergeTags, onWarning })), store, warnings };
}

describe("a load with a list", () => {
  test("follows chains, keeps the earliest time, and accounts for everything", async () => {
    const list = "from,to\nhiphop,hip hop\nHip Hop,hip-hop\npolka,jazz\njazz,jazz\n";
    const { store, rows, merged, warnings, sources } = await loadWith(list);
    expect(storedTaggings(store)).toEqual([
      ROWS[0].with(2, "hip-hop"),
      ROWS[2].with(2, "hip-hop"),
      ROWS[3],
    ]);
    expect(tagsIn(store)).toEqual(["hip-hop", "jazz"]);
    expect(rows).toEqual({ read: 4, used: 3, repeats: 1, skipped: 0, setAside: 0 });
    expect(merged).toEqual({
      file: "merges.csv",
      tags: 2,
      unknown: 1,
      created: 0,
      input: { taggings: 2, repeats: 1 },
      stored: { taggings: 0, repeats: 0 },
    });
    expect(warnings).toEqual([
      expect.stringContaining('no tag matches 1 key under "from": "polka"'),
    ]);
    expect(sources[1]).toMatchObject({
      role: "merges",
      bytes: list.length,
      reading: { pairs: "3" },
    });
    const inspection = await inspect(ROWS, { mergeTags: listOf(list) });
    expect(inspection).toMatchObject({ rows, merged, counts: { taggings: 3, tag: 2 } });
  });

  test("renames into a key that is new, and says so", async () => {
    const { store, merged, warnings } = await loadWith("from,to\njazz,Jazz Music\nx,y\n");
    expect(tagsIn(store)).toEqual(["hip hop", "hip-hop", "hiphop", "jazz music"]);
    expect(merged).toMatchObject({ tags: 1, created: 1, unknown: 1 });
    expect(warnings[1]).toContain('1 key under "to", so merging made new tags: "jazz music"');
  });

  test("keeps case where the load does", async () => {
    const { store } = await loadWith("from,to\nHipHop,hip-hop\nJAZZ,x\n", ROWS, { keepCase: true });
    expect(tagsIn(store)).toEqual(["hip hop", "hip-hop", "jazz"]);
  });

  test("gives a survivor its own name, also if it had no tagging, and passes over the list", async () => {
    const path = folder({
      "user_taggedartists.dat":
        "userID\tartistID\ttagID\tday\tmonth\tyear\n1\t1\t1\t1\t1\t2009\n1\t1\t2\t1\t1\t2009\n1\t1\t3\t1\t1\t2009\n",
      "tags.dat": "tagID\ttagValue\n1\thip hop\n2\thip-hop\n3\tjaz\n4\tjazz\n",
      "merges.csv": "from,to,user,resource,tag\n1,2,a,b,c\n3,4,a,b,c\n",
    });
    const [store, options] = [folder()("s.db"), { mergeTags: path("merges.csv") }];
    await ingest(store, path(), options);
    expect(query(store, "SELECT key || ' ' || name FROM tags").flat()).toEqual([
      "2 hip-hop",
      "4 jazz",
    ]);
    await expect(ingest(store, options.mergeTags, options)).rejects.toThrow(/The only input/);
  });

  test("equals a load of renamed rows, whichever of them the store held before", async () => {
    const row = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(5), fc.integer({ min: 1e9, max: 2e9 }));
    const rows = fc.array(row, { minLength: 1, maxLength: 25 });
    const targets = fc.array(fc.nat(5), { minLength: 6, maxLength: 6 });
    const check = async (first, second, target) => {
      // Each tag goes into a lower one or stays, which gives chains and no circle.
      const list = `from,to\n${target.map((to, from) => `${from},${Math.min(from, to)}\n`).join("")}`;
      const end = (tag) => (target[tag] < tag ? end(target[tag]) : tag);
      const renamed = [...first, ...second].map((each) => each.with(2, end(each[2])));
      const plain = await loadWith(undefined, renamed);
      const unmerged = await loadWith(undefined, [...first, ...second]);
      const atOnce = await loadWith(list, [...first, ...second]);
      const before = await loadWith(undefined, first);
      const inTurn = await loadWith(list, second, { store: before.store });
      for (const { store, counts } of [atOnce, inTurn]) {
        expect([storedTaggings(store), counts]).toEqual([
          storedTaggings(plain.store),
          plain.counts,
        ]);
      }
      const { taggings } = plain.counts;
      expect(unmerged.counts.taggings - atOnce.merged.input.repeats).toBe(taggings);
      expect(before.counts.taggings - inTurn.merged.stored.repeats + inTurn.added).toBe(taggings);
    };
    await fc.assert(fc.asyncProperty(rows, rows, targets, check), { numRuns: 20 });
  });
});

describe("the list", () => {
  const rows = ["café", "-cool-", "a;b", "x", "чай"].map((tag, i) => ["u", `r${i}`, tag]);
  const text = 'from,to\ncafé,x\n\'-cool-,x\n"a;b",x\n';

  test.each([
    ["a byte-order mark and CRLF", `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["CR alone", text.replaceAll("\n", "\r")],
    ["semicolons and a hint", `sep=;\n${text.replaceAll(",", ";")};\n`],
    ["UTF-16 with tabs", iconv.encode(text.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
    ["Windows-1252", iconv.encode(text, "windows-1252")],
    ["decomposed accents and capitals", text.toUpperCase().normalize("NFD")],
    [
      "other columns, in another order",
      'Checked\nnote,To , From\n"a\nb",x,café\n,x,-cool-\n,x,a;b',
    ],
    ["no header", text.slice(8)],
    ["a second copy of itself", text + text],
    [
      "notes in another code page",
      Buffer.concat([
        Buffer.from("from,to,note\n-cool-,x,"),
        iconv.encode("да", "koi8-r"),
        Buffer.from("\na;b,x\ncafé,x"),
      ]),
    ],
  ])("may have %s", async (_, content) => {
    expect(tagsIn((await loadWith(content, rows)).store)).toEqual(["x", "чай"]);
  });

  test("has the code page of the inputs only if it is not in Unicode", async () => {
    const input = iconv.encode(csvOf([rows[3], rows[4]]), "windows-1251");
    const list = "from,to\nчай,x\n";
    for (const content of [list, iconv.encode(list, "windows-1251")]) {
      const { store } = await loadWith(content, input, { encoding: "windows-1251" });
      expect(tagsIn(store)).toEqual(["x"]);
    }
  });

  test.each([
    [
      "from,to\nz,a\na,b\n\nb,c\nc,a\n",
      'lines 3, 5 and 6: these rows form a circle, "a" → "b" → "c" → "a".',
    ],
    ["from,to\na,b\nx,y\nA,c\n", 'lines 2 and 4: "a" is to go both into "b" and into "c".'],
    ["from,to\na,b\nc,\n", 'line 3: it needs both a "from" and a "to"'],
    ["from,to\nrock, pop,rock\n", "line 2: it has too many cells"],
    ['from,to\n"a,b\nc,d\n', "line 2: a quote is not closed"],
    ["from,to,to\na,b,c\n", "line 1: two columns are named"],
    [
      "user,resource,tag\na,b,c\n",
      'no columns named "from" and "to". It begins with "user,resource,tag"',
    ],
    ["", "It is empty"],
    [zip({ "[Content_Types].xml": "" }), "is a workbook"],
    [iconv.encode("from,to\nчай,x\n", "windows-1251"), /line 2: .* neither UTF-8 .* "CSV UTF-8"/],
  ])("is refused, and nothing is stored: %#", async (content, message) => {
    const { store } = await loadWith(undefined);
    const refusal = loadWith(content, rows, { store, replace: true });
    await expect(refusal).rejects.toThrow(message);
    await expect(refusal).rejects.toThrow(InputError);
    expect(storedTaggings(store)).toHaveLength(4);
  });

  test("may lead one tag to one end by two ways", async () => {
    const { store } = await loadWith("from,to\nhiphop,hip hop\nhiphop,jazz\nhip hop,jazz\n");
    expect(tagsIn(store)).toEqual(["hip-hop", "jazz"]);
  });
});

describe("a store whose tags were merged", () => {
  const LIST = "from,to\nhiphop,hip-hop\n";
  const LATER = [["cy", "r3", "hiphop"]];

  test("warns of a load without the list that brings a tag back, and is mended with it", async () => {
    const { store } = await loadWith(LIST);
    expect((await loadWith(undefined, [ROWS[3]], { store })).warnings).toEqual([]);
    const { warnings } = await loadWith(undefined, LATER, { store });
    expect(warnings).toEqual([expect.stringMatching(/"hiphop" into "hip-hop".*half merged/)]);
    expect(await loadWith(LIST, LATER, { store })).toMatchObject({
      warnings: [],
      added: 0,
      merged: { tags: 1, stored: { taggings: 1, repeats: 0 } },
    });
    expect(tagsIn(store)).toEqual(["hip hop", "hip-hop", "jazz"]);
    expect((await loadWith(LIST, [ROWS[3]], { store })).merged.unknown).toBe(0);
  });

  test("refuses a list that goes back on a merge, until its taggings are replaced", async () => {
    const { store } = await loadWith(LIST);
    const before = storedTaggings(store);
    for (const list of ["from,to\nhiphop,jazz\n", "from,to\nhip-hop,jazz\n", "from,to\n"]) {
      await expect(loadWith(list, LATER, { store })).rejects.toThrow(/earlier load.*--replace/);
      expect(storedTaggings(store)).toEqual(before);
    }
    await loadWith(undefined, ROWS, { store, replace: true });
    expect((await loadWith(undefined, LATER, { store })).warnings).toEqual([]);
  });

  test("takes a list that carries a merge further", async () => {
    const { store } = await loadWith(LIST);
    await loadWith(`${LIST}hip-hop,rap\n`, LATER, { store });
    expect(tagsIn(store)).toEqual(["hip hop", "jazz", "rap"]);
  });
});

test("run loads again when the list's content changes, and the method names the list", async () => {
  const path = folder({ "a.csv": csvOf(ROWS.map((row) => row.slice(0, 3))) });
  const runWith = async (list) => {
    writeFileSync(path("my <list>.csv"), list);
    const stages = [];
    const options = { out: path("out"), brief: true, mergeTags: path("my <list>.csv") };
    const { report } = await run(path("a.csv"), {
      ...options,
      onProgress: ({ stage }) => stages.push(stage),
    });
    return { tags: report.variants.raw.counts.tag, loaded: stages.includes("Storing") };
  };
  expect(await runWith("from,to\nhiphop,hip-hop\n")).toEqual({ tags: 3, loaded: true });
  expect(await runWith("from,to\nhiphop,hip-hop\n")).toEqual({ tags: 3, loaded: false });
  expect(readFileSync(path("out/report.html"), "utf8")).toMatch(
    /merged as the list <b><bdi>my &\S+;list/,
  );
  expect(await runWith("from,to\n")).toEqual({ tags: 4, loaded: true });
});

test.each([[["--replace"]], [[]]])("a schedule with %j follows a changed list", async (flags) => {
  const path = folder({
    "in/a.csv": csvOf([ROWS[0].slice(0, 3), ROWS[1].slice(0, 3)]),
    "in/b.csv": csvOf([ROWS[2].slice(0, 3), ROWS[3].slice(0, 3)]),
    "in/merges.csv": "from,to\nhiphop,hip-hop\n",
  });
  const store = path("s.db");
  const call = "schedule add s.db n --every 1d --from in --settle 0 --merge-tags in/merges.csv";
  expect(hyperfolk([...call.split(" "), ...flags], { cwd: path() }).stdout).toContain(
    "merge tags by",
  );
  expect((await listSchedules(store)).schedules[0].reading).toEqual({
    mergeTags: path("in/merges.csv"),
  });
  const load = async () => {
    const schedule = await Store.use(store, {}, (opened) =>
      opened.read((db) => readSchedule(db, "n")),
    );
    const warnings = [];
    await loadChanges(store, schedule, { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([]);
    return tagsIn(store);
  };
  expect(await load()).toEqual(["hip hop", "hip-hop", "jazz"]);
  writeFileSync(path("in/merges.csv"), "from,to\nhiphop,hip-hop\nhip hop,hip-hop\n");
  expect(await load()).toEqual(["hip-hop", "jazz"]);
  writeFileSync(path("in/c.csv"), csvOf([["cy", "r3", "hiphop"]]));
  expect([await load(), storedTaggings(store).length]).toEqual([["hip-hop", "jazz"], 4]);

  writeFileSync(path("in/merges.csv"), "from,to\nhiphop,hip-hop\n");
  if (flags.length > 0) expect(await load()).toEqual(["hip hop", "hip-hop", "jazz"]);
  else await expect(load()).rejects.toThrow(/earlier load merged the tag "hip hop"/);
});

test("the command says what was merged", () => {
  const path = folder({
    "a.csv": csvOf(ROWS.map((row) => row.slice(0, 3))),
    "m.csv": "from,to\nhip hop,hip-hop\nhiphop,hip-hop\npolka,jazz\n",
  });
  const call = (list) =>
    hyperfolk(["ingest", "s.db", "a.csv", "--merge-tags", list], { cwd: path() });
  expect(call("m.csv").stdout.replace(/\s+/g, " ")).toContain(
    "Merged 2 tags into others by m.csv. That moved 2 taggings of the input, and 1 of them became a repeat. 1 key in the list matched no tag.",
  );
  expect(call("none.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no file or folder none.csv"),
  });
});
