import { describe, expect, test } from "vitest";
import { ingest } from "../../src/index.ts";
import { folder, load, query, zip } from "../support/files.js";

const named = ({ store }) =>
  query(store, "SELECT user, resource, tag, time FROM named_taggings ORDER BY 1, 2, 3");
const ignoredNames = ({ ignored }) => ignored.map(({ name }) => name.split("/").at(-1));

describe("MovieLens", () => {
  const FILES = {
    "ml/tags.csv":
      'userId,movieId,tag,timestamp\r\n1,10,"Slow, Long",1445714994\r\n1,11,,1445714995\r\n2,12,slow,0\r\n',
    "ml/movies.csv":
      'movieId,title,genres\r\n10,"Harbour, The (1995)",Drama\r\n99,Unseen (2000),Drama\r\n',
    "ml/ratings.csv": "userId,movieId,rating,timestamp\r\n1,10,4.0,964982703\r\n",
    "ml/README.txt": "About\n",
  };
  const TAGGINGS = [
    ["1", "Harbour, The (1995)", "slow, long", "2015-10-24T19:29:54.000Z"],
    ["2", "12", "slow", "1970-01-01T00:00:00.000Z"],
  ];

  test.each([
    ["a folder", FILES, "ml"],
    ["the file of tags alone", FILES, "ml/tags.csv"],
    [
      "a zip with a top folder",
      { "ml.zip": zip({ ...FILES, "__MACOSX/ml/._tags.csv": "\0" }) },
      "ml.zip",
    ],
  ])("from %s", async (_, files, input) => {
    const loaded = await load(files, { input });
    expect(named(loaded)).toEqual(TAGGINGS);
    expect(loaded.counts).toEqual({ taggings: 2, user: 2, resource: 2, tag: 2 });
    expect(loaded.rows).toMatchObject({ read: 3, skipped: 1 });
    expect(ignoredNames(loaded)).toEqual(
      input.endsWith(".csv") ? [] : ["README.txt", "ratings.csv"],
    );
  });

  test("an empty look-up file loses no tagging", async () => {
    const loaded = await load({ ...FILES, "ml/movies.csv": "" }, { input: "ml" });
    expect(loaded.counts.taggings).toBe(2);
    expect(loaded.warnings).toContainEqual(expect.stringContaining("movies.csv has no names"));
  });

  test("10M, where tags hold quotes and colons, and ratings look alike", async () => {
    const files = {
      "tags.dat": '1::10::"so bad::1215184630\n1::10:::-)::1215184630\n2::11::4::1215184630\n',
      "movies.dat": "10::Night: Part 2 (1999)::Horror|Comedy\n",
      "ratings.dat": "1::10::4.5::1215184630\n1::11::3::1215184630\n",
    };
    const loaded = await load(files, { input: "." });
    expect(named(loaded).map((row) => row.slice(1, 3))).toEqual([
      ["Night: Part 2 (1999)", '"so bad'],
      ["Night: Part 2 (1999)", ":-)"],
      ["11", "4"],
    ]);
    expect(ignoredNames(loaded)).toEqual(["ratings.dat"]);
  });
});

describe("HetRec", () => {
  const DAYS =
    "userID\tartistID\ttagID\tday\tmonth\tyear\r\n2\t52\t13\t1\t4\t2009\r\n2\t53\t14\t1\t6\t1956\r\n";
  const FILES = {
    "user_taggedartists.dat": DAYS,
    "user_taggedartists-timestamps.dat":
      "userID\tartistID\ttagID\ttimestamp\r\n2\t52\t13\t1238536800000\r\n2\t53\t14\t-428720400000\r\n",
    "tags.dat": Buffer.concat([
      Buffer.from("tagID\ttagValue\r\n13\tfrançais\r\n", "latin1"),
      Buffer.from("14\tfrançais\r\n"),
    ]),
    "artists.dat": 'id\tname\turl\n52\t"Quoted" Zoë\thttp://example.org\n',
    "user_friends.dat": "userID\tfriendID\r\n2\t3\r\n",
  };

  test("reads one of the twin files, and names give no identity", async () => {
    const loaded = await load({ "set.zip": zip(FILES) }, { input: "set.zip" });
    expect(named(loaded)).toEqual([
      ["2", '"Quoted" Zoë', "français", "2009-03-31T22:00:00.000Z"],
      ["2", "53", "français", "1956-05-31T23:00:00.000Z"],
    ]);
    expect(loaded.counts.tag).toBe(2);
    expect(loaded.rows.read).toBe(2);
    expect(loaded.warnings).toEqual([]);
  });

  test("reads the same when a shell names all its files", async () => {
    const path = folder(FILES);
    const { rows, sources } = await ingest(
      folder()("s.db"),
      Object.keys(FILES).map((name) => path(name)),
    );
    expect([rows.read, sources[0].name]).toEqual([2, "user_taggedartists-timestamps.dat"]);
  });

  test.each([
    ["as it is", DAYS],
    ["saved again", `Export\n${DAYS.toUpperCase().replaceAll("\t", ";")}`],
  ])("keeps the names and dates of the file with days, %s", async (_, content) => {
    const input = "user_taggedartists.dat";
    const loaded = await load({ ...FILES, [input]: content }, { input });
    expect(named(loaded)[0]).toEqual(["2", '"Quoted" Zoë', "français", "2009-04-01T00:00:00.000Z"]);
  });

  test.each([
    ["movie", "date_", "id\ttitle\n7\tTitle\n"],
    ["bookmark", "", "id\tmd5\ttitle\n7\tabc\tTitle\n"],
  ])("the %s set", async (thing, prefix, lookUp) => {
    const parts = ["day", "month", "year", "hour", "minute", "second"].map((part) => prefix + part);
    const files = {
      [`user_tagged${thing}s.dat`]: `userID\t${thing}ID\ttagID\t${parts.join("\t")}\n1\t7\t3\t29\t10\t2006\t23\t20\t15\n`,
      [`${thing}s.dat`]: lookUp,
      "tags.dat": "id\tvalue\n3\tearth\n",
    };
    expect(named(await load(files, { input: "." }))).toEqual([
      ["1", "Title", "earth", "2006-10-29T23:20:15.000Z"],
    ]);
  });
});

describe("JSON Lines", () => {
  test("takes lists and integers, and sets aside what it would change", async () => {
    const lines = [
      '{"userId": 1, "url": "a", "tags": ["x, y", "Z"]}',
      '{"userId": 9007199254740993, "url": "a", "tags": ["x"]}',
      '{"userId": 1.2e18, "url": "a", "tags": ["x"]}',
      '{"userId": null, "url": "a", "tags": ["x"]}',
      '{"userId": 2, "url": "a", "tags": [',
    ];
    const { taggings, rows } = await load(`${lines.join("\n")}\n`, { maxMalformed: 50 });
    expect(taggings.map(([user, , tag]) => `${user} ${tag}`)).toEqual([
      "1 x, y",
      "1 z",
      "9007199254740993 x",
    ]);
    expect(rows).toEqual({ read: 5, used: 2, repeats: 0, skipped: 1, setAside: 2 });
  });

  test("unknown fields can be named", async () => {
    const content = '{"user": "u", "ref": "r", "tag": "t"}\n';
    await expect(load(content)).rejects.toThrow(/no resource field among "user, ref, tag"/);
    expect((await load(content, { columns: "resource=ref" })).taggings).toEqual([
      ["u", "r", "t", null],
    ]);
  });
});

test("a format can be chosen, and an unknown one lists the others", async () => {
  const content = "user,resource,tag,time\nu,r,'-',\n";
  expect((await load(content)).warnings[0]).toContain("--format table");
  expect((await load(content, { format: "table" })).taggings[0][2]).toBe("'-'");
  await expect(load(content, { format: "hetrec" })).rejects.toThrow(/not in the format hetrec/);
  await expect(load(content, { format: "xml" })).rejects.toThrow(/movielens.* or table/);
});
