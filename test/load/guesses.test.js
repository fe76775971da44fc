// A guess that could be wrong is refused or told. Each is also tried where it must stay quiet.
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { lines } from "../support/exports.js";
import { load, query } from "../support/files.js";
import { range } from "../support/graphs.js";

const rolesOf = ({ sources: [{ reading }] }) => reading.columns ?? reading.fields;

test.each([
  [{ user: "A", user_id: 1 }, "user_id"],
  [{ user: { name: "A", id: 1 } }, "user.id"],
  [{ user: { name: "A", screen_name: "a" } }, "user.screen_name"],
  [{ user: { name: "A", login: "a" } }, "user.login"],
  [{ owner: { display_name: "A", user_id: 1 } }, "owner.user_id"],
  [{ author: { name: "A", username: "a" } }, "author.username"],
])("the user of %j is its %s", async (post, field) => {
  const loaded = await load(JSON.stringify([{ ...post, url: "r", tag: "t" }]));
  expect(rolesOf(loaded)).toBe(`user=${field},resource=url,tag=tag`);
});

describe("a row is no header", () => {
  test.each([
    ["below unknown names", lines("n,wer,was,wie", "1,a,b,c", "2,user,photo,label", "3,d,e,f")],
    ["where its words recur", lines("1,Post,User,tags", "2,Post,User,tags")],
  ])("%s", async (_, content) => {
    await expect(load(content)).rejects.toThrow("no user, resource and tag columns found");
  });

  test("but a header may have numbers, and a title above it", async () => {
    expect((await load(lines("Export,,,", "user,item,tag,2019", "u,r,t,4"))).rows.used).toBe(1);
  });
});

describe("two columns of one name", () => {
  test("need a choice if they differ", async () => {
    await expect(load(lines("user,item,tag,Tag", "u,r,a,b"))).rejects.toThrow(
      "--columns tag=3 or tag=4",
    );
    await expect(load(lines("Id,OwnerUserId,Tags,Id", "7,7,<a>,1", "7,7,<b>,2"))).rejects.toThrow(
      "resource=1 or resource=4",
    );
    expect(
      (await load(lines("user,item,tag,Tag", "u,r,a,b"), { columns: "tag=Tag" })).taggings[0][2],
    ).toBe("b");
  });

  test("need none if they agree, or where posts are joined with their answers", async () => {
    expect((await load(lines("user_id,item,tag,user_id", "u,r,a,u"))).rows.used).toBe(1);
    const joined = await load(lines("Id,OwnerUserId,Tags,Id", "1,7,<a>,8", "1,7,<a>,9"));
    expect(joined.sources[0].reading["of two columns"]).toBe("the first Id");
  });
});

describe("an unused column of times", () => {
  const table = (name, cell) => lines(`user,item,tag,${name}`, `u,r,t,${cell}`);

  test.each([
    ["last_seen", "2024-02-13 13:30:00"],
    ["wann", "13.02.2024"],
    ["created_utc", "1707831000"],
  ])("%s is named", async (name, cell) => {
    for (const content of [
      table(name, cell),
      JSON.stringify([{ user: "u", item: "r", tag: "t", [name]: cell }]),
    ]) {
      expect((await load(content)).warnings).toEqual([
        expect.stringContaining(`use --columns "time=${name}"`),
      ]);
      expect((await load(content, { timeFormat: "none" })).warnings).toEqual([]);
    }
  });

  test("ids, versions and columns that were left out on purpose are not", async () => {
    for (const content of [
      table("photo_number", "1707831000"),
      table("version", "1.2.3"),
      table("year", "2024"),
    ])
      expect((await load(content)).warnings).toEqual([]);
    expect(
      (await load(table("x", "2024-02-13"), { columns: "user,resource,tag,-" })).warnings,
    ).toEqual([]);
  });
});

test("names follow their column when --columns gives it another role", async () => {
  const files = {
    "tags.csv": lines("userId,movieId,tag,timestamp", "10,10,t,1500000000"),
    "movies.csv": lines("movieId,title", "10,Owl Hill"),
  };
  const { store } = await load(files, {
    input: "tags.csv",
    columns: "user=movieId,resource=userId",
  });
  expect(query(store, "SELECT user, resource FROM named_taggings")).toEqual([["Owl Hill", "10"]]);
});

test("backslashes between tabs are kept, with a warning where they could be escapes", async () => {
  const warningsOf = async (tag) => (await load(lines("user\titem\ttag", `u\tr\t${tag}`))).warnings;
  expect(await warningsOf("a\\\\b")).toEqual([expect.stringContaining("If they are escapes")]);
  expect(await warningsOf("ac\\dc")).toEqual([]);
});

const GOOD = range(20, (i) => `1500000000,u,r${i},t\n`).join("");
const POSTS = range(20, (i) => `{"user": "u", "url": "r${i}", "tag": "t"}`).join("\n");

test.each([
  ["a last row that is too long", `time,user,item,tag\n${GOOD}1500000000,u,r,a,b`],
  ["a bad time in the last row", `time,user,item,tag\n${GOOD}soon,u,r,t`],
  ["a whole last object that is no post", `${POSTS}\n{"user": {}, "url": "r", "tag": "t"}`],
  ["JSON with a mark after it", `[${POSTS.replaceAll("\n", ",")}]\x1a`],
  [
    "bookmarks that close only their page",
    `<html><DL>${range(20, (i) => `<DT><A HREF="r${i}" ADD_DATE="1" TAGS="t">`).join("")}</html>\n`,
  ],
])("%s does not make a file cut short", async (_, content) => {
  expect((await load(content)).counts.taggings).toBe(20);
});

describe("code pages", () => {
  const saved = (text, encoding) =>
    iconv.encode(
      lines("user,resource,tag", ...text.split(" ").map((tag) => `u,r,${tag}`)),
      encoding,
    );

  test.each([
    ["şarkı müzik doğa çiçek sıcak kış dağ ağaç", "windows-1254"],
    ["příroda město řeka léto květiny čaj hudba věda", "windows-1250"],
    ["miłość książka piękne śnieg żółty łódź", "windows-1250"],
    ["miłość książka piękne śnieg żółty łódź", "iso-8859-2"],
    ["gėlės ąžuolas šaltis upė mūsų", "windows-1257"],
    ["музыка природа город", "windows-1251"],
    ["музыка природа город", "koi8-r"],
    ["музыка природа город", "cp866"],
    ["μουσική θάλασσα", "windows-1253"],
    ["מוזיקה טבע אהבה", "windows-1255"],
    ["موسيقى طبيعة البحر", "windows-1256"],
    ["音楽 ひらがな カメラ", "shift_jis"],
    ["음악 사진 여행", "euc-kr"],
  ])("%s in %s is refused, with that page first", async (text, encoding) => {
    await expect(load(saved(text, encoding))).rejects.toThrow(
      `come first:\n  --encoding ${encoding} `,
    );
  });

  test.each([
    "caffè perché città più però",
    "þjóð ísland fjörður hraun sjávarþorp ný",
    "blåbær sjø høst øl før",
    "café größe niño ação smørrebrød crème björk",
    "crème père mère très fière bière",
  ])("Western %s is not taken for another", async (text) => {
    const { warnings } = await load(saved(text, "windows-1252"));
    expect(warnings).toEqual([expect.stringMatching(/use --encoding\.$/)]);
  });

  test("too little text to be sure is loaded, and the likelier page is named", async () => {
    expect((await load(saved("sıcak kız", "windows-1254"))).warnings[0]).toContain(
      'windows-1254 (Turkish) gives "sıcak"',
    );
  });
});
