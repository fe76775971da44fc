// Communities as a user gets them: as JSON, in a file, in the terminal and in the report.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { section } from "../../src/analyses/communities/section.ts";
import { describe as inTerminal } from "../../src/analyses/communities/terminal.ts";
import { communities, run } from "../../src/index.ts";
import { csvOf, folder, hyperfolk, load } from "../support/files.js";
import { range } from "../support/graphs.js";
import { agreementAndAlbum, threeTopics } from "../support/planted.js";

const oneLine = (text) => text.replace(/\s+/g, " ");
const rowsIn = (file) =>
  Papa.parse(readFileSync(file, "utf8"), { header: true, skipEmptyLines: true }).data;

describe("three topics", () => {
  const loaded = load(csvOf(threeTopics()));

  test("have their sizes, whatever the size of the strongest part", async () => {
    const { store } = await loaded;
    const { groups, vertices } = await communities(store);
    expect(groups.map(({ id, counts, share }) => [id, counts, share])).toEqual([
      [0, { taggings: 82, user: 21, resource: 21, tag: 5 }, 82 / 183],
      [1, { taggings: 60, user: 15, resource: 15, tag: 4 }, 60 / 183],
      [2, { taggings: 40, user: 10, resource: 10, tag: 4 }, 40 / 183],
    ]);
    expect(groups[0].tags[0]).toEqual({
      key: "jazz0",
      name: "jazz0",
      degree: 21,
      users: 21,
      also: [],
    });
    expect(vertices.map(({ name, community }) => name.slice(0, 4) + community)).toEqual(
      ["jazz0", "rock1", "folk2"].flatMap((each) => range(4, () => each)),
    );
    const small = await communities(store, { size: 4 });
    expect([small.groups, small.vertices]).toEqual([groups, vertices.slice(0, 4)]);
  });

  test("go to a CSV with every vertex, but never over the store", async () => {
    const { store } = await loaded;
    const csv = folder()("c.csv");
    const { stdout } = hyperfolk(["communities", store, "--csv", csv]);
    expect(oneLine(stdout)).toMatch(
      /3 topics hold 99% of the taggings.*Community 0 jazz0, .* 44\.8% of the taggings; 5 tags, 21 resources and 21 users .*Wrote/,
    );
    const [header, ...lines] = readFileSync(csv, "utf8").trimEnd().split("\n");
    expect([header, lines.length]).toEqual([
      "kind,key,name,community,share_in_community,also_in",
      46 + 47 + 14,
    ]);
    expect(lines).toEqual(
      expect.arrayContaining([
        "tag,'=rare,'=rare,0,1,",
        "tag,loner,loner,,,",
        "resource,b,b,,,",
        "resource,folk-record3,folk-record3,2,1,",
        "user,rock-fan0,rock-fan0,1,1,",
      ]),
    );
    await expect(communities(store, { csv: store })).rejects.toThrow(/is the store itself/);
  });

  test("are the communities of resources too, counted by their resources' taggings", async () => {
    const found = await communities((await loaded).store, { onto: "resource", null: "degrees" });
    expect(found.groups[1].counts).toEqual({ taggings: 60, user: 15, resource: 15, tag: 4 });
    expect(oneLine(inTerminal(found))).toMatch(/3 communities hold.*Community 1 rock\d, /);
  });

  test("can be found among users and tags, on halves that share no resource and no user", async () => {
    const found = await communities((await loaded).store, { onto: "user" });
    expect(found.groups.map(({ counts }) => counts.user)).toEqual([21, 15, 10]);
    expect(found.heldOut).toEqual(["resource", "user"]);
    expect(oneLine(inTerminal(found))).toContain("two tags of one user lie in one community");
  });

  test("are in the report, with the same CSV beside it", async () => {
    const path = folder({ "in.csv": csvOf(threeTopics()) });
    const { report, files } = await run(path("in.csv"), { out: path("out") });
    expect(section(report)).toMatchObject({
      title: "Topics",
      summary: expect.stringMatching(
        /^3 topics hold 99% of the taggings, and the largest holds 45%\. Each is confirmed by itself\. They are “jazz0, jazz\d”, “rock\d, rock\d” and “folk\d, folk\d”\.$/,
      ),
    });
    const { written, ...found } = await communities(files.store, { csv: path("c.csv") });
    expect([report.communities, written.vertices]).toEqual([found, 107]);
    expect(rowsIn(files.communities)).toEqual(rowsIn(path("c.csv")));
  });

  test("are found for one user too, with a word on what that cannot show", async () => {
    // Each resource gets a remark, since those with the very same tags count as one album.
    const mine = threeTopics().flatMap(([, resource, tag]) => [
      ["me", resource, tag],
      ["me", resource, `on ${resource}`],
    ]);
    const { store } = await load(csvOf(mine));
    const found = await communities(store);
    expect(found.groups.map(({ counts }) => counts.taggings)).toEqual([103, 75, 50]);
    for (const text of [inTerminal(found), section({ communities: found }).body.source]) {
      expect(oneLine(text)).toContain("cannot show that anyone else would agree");
      expect(text).not.toMatch(/>Users<|0 users/);
    }
  });
});

test("a stray validated pair is no topic", async () => {
  const csv = folder()("c.csv");
  const found = await communities((await load(csvOf(agreementAndAlbum()))).store, { csv });
  expect(found).toMatchObject({ validation: { validated: 1 }, groups: [], vertices: [] });
  expect(new Set(rowsIn(csv).map(({ community }) => community))).toEqual(new Set([""]));
  const said = "There is too little data to tell whether there are topics, so none is given.";
  expect(section({ communities: found })).toMatchObject({ summary: said, figures: [] });
  expect(oneLine(inTerminal(found))).toContain(said);
});

test("a long list of topics is cut, and says what it leaves out", async () => {
  const triples = range(22 * 5 * 3, (i) => {
    const post = Math.floor(i / 3);
    return [post, post, `${post % 22}-${i % 3}`];
  });
  const found = await communities((await load(csvOf(triples))).store);
  const { summary, body } = section({ communities: found });
  expect(summary).toMatch(/^22 topics hold 100% of the taggings, and the largest holds 5%/);
  for (const text of [inTerminal(found), body.source])
    expect(text).toContain("Not listed: 2 topics with 9.1% of the taggings.");
});
