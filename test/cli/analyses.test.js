import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { generate } from "../../src/export/generate/generate.ts";
import { compare, InputError, percolate, predict, project } from "../../src/index.ts";
import { csvOf, folder, hyperfolk, query } from "../support/files.js";
import { plantedTopics } from "../support/planted.js";

const PAPER = "--poisson resource=3,tag=10,user=6";
const path = folder({
  "in.csv": csvOf(plantedTopics(2400).map((row, i) => [...row, `${2020 + (i % 2)}-03-01`])).replace(
    "tag\n",
    "tag,time\n",
  ),
  "users.txt": "degree\n3\n0\n1\n",
  "tags.csv": "# a table\r\ndegree,weight\r\n1,2\r\n2,1\r\n",
  "bad.txt": "3\n1.5\n",
});
const call = (line) => hyperfolk(line.split(" "), { cwd: path() });
const json = (line) => JSON.parse(call(`${line} --json`).stdout);

beforeAll(() => expect(call("ingest s.db in.csv").status).toBe(0));

test("percolate --json has the threshold, and a curve in steps of 0.01", () => {
  const { threshold, curve, runs } = json(
    "percolate s.db --remove resource --rule tagging --runs 3",
  );
  expect([threshold > 0, runs]).toEqual([true, 3]);
  expect(curve.map(({ kept }) => kept)).toEqual(Array.from({ length: 101 }, (_, i) => i / 100));
  const shares = {
    user: expect.any(Number),
    resource: expect.closeTo(0.5, 1),
    tag: expect.any(Number),
  };
  expect(curve[50]).toEqual({ kept: 0.5, observed: shares, theory: shares });
});

test("generate takes sequences and tables from files, and repeats itself for a seed", () => {
  const line = "generate --degrees user=users.txt --table tag=tags.csv --poisson resource=2";
  const { stdout, stderr } = call(line);
  expect(stdout).toMatch(/^user,resource,tag\n(user-\d,resource-\d,tag-\d\n){4}$/);
  expect(stdout.match(/user-\d/g).sort()).toEqual(["user-1", "user-1", "user-1", "user-3"]);
  expect(stderr).toMatch(/^Wrote 4 taggings.*\nOf degree 0, and so in no row: 1 user/);
  expect(json(`${line} --out again.csv`)).toMatchObject({
    counts: { taggings: 4, user: 2 },
    seed: 1,
  });
  expect(readFileSync(path("again.csv"), "utf8")).toBe(stdout);
});

test("generate from a store keeps each key's degree, and little else", () => {
  const rows = call("generate s.db --seed 2").stdout.trim().split("\n").slice(1);
  const stored = query(path("s.db"), "SELECT user_key, resource_key, tag_key FROM named_taggings");
  for (const x of [0, 1, 2]) {
    expect(rows.map((row) => row.split(",")[x]).sort()).toEqual(stored.map((row) => row[x]).sort());
  }
  expect(stored.filter((row) => rows.includes(String(row))).length).toBeLessThan(10);
});

test.each([
  [
    "project s.db --onto tag,user",
    /users and tags via tagging +users .*users and tags via resource +users /s,
  ],
  [
    "project s.db --onto tag --via resource --edges e.csv --significant --null degrees",
    /pairs of tags, \d+ share more resources than chance allows.*Wrote \d+ edges/s,
  ],
  [
    "percolate s.db --keep user=0.5,tag=0.99 --order highest",
    /highest degree first, with 50% of users and 99% of tags kept/,
  ],
  [
    `predict ${PAPER} --remove resource`,
    /resources via user and tag +48\.0 .*the other two kinds hold a giant cluster/s,
  ],
  [
    `simulate ${PAPER} --taggings 600 --networks 2 --via tagging --out sim`,
    /^2 networks.*by the tagging rule.*Figure: sim\/pair-user-tag-via-tagging\.svg/s,
  ],
  ["ensemble s.db --shuffles 9", /resources via tag +0\.\d+ +0\.\d+ to 0\.\d+ +0\.1\n/],
  ["attribute s.db --seeds 2", /The mean gap is 0\.\d\d.*Over 2 seeds/s],
  [
    "departures s.db --onto tag --top 1",
    /^tags via user and resource +taggings.*\n.*\n\ntags via user .*\n.*\n\ntags via resource .*\n.*\n\nEach table[\s\S]*\n\nmultiple taggers/,
  ],
  ["communities s.db --null degrees", /Community 0\n {2}.*topic\d-\d, /],
  [
    "timeline s.db --by year --drop-tag topic0-0 --min-degree 2",
    /^year .*\n2020 +[\d,]+ .*\n2021 /,
  ],
  ["compare s.db s.db", /s \(1\) +s \(2\)\ntaggings .*Report: comparison-report\/report\.html/s],
])("%s prints its result", (line, pattern) => {
  expect(call(line).stdout).toMatch(pattern);
});

test.each([
  ["predict", /either a store or distributions/],
  ["predict --power-law tag=2", /EXPONENT:CUTOFF/],
  ["generate --degrees user=bad.txt", /bad\.txt, line 2: "1\.5" is not one degree/],
  [`generate ${PAPER} --taggings 60 --json`, /Add --out/],
])("%s exits with 2 and says why", (line, message) => {
  const { status, stdout, stderr } = call(line);
  expect(stderr).toMatch(message);
  expect([status, stdout]).toEqual([2, ""]);
});

const store = path("s.db");
const poisson = { resource: 3, tag: 10, user: 6 };

test.each([
  [/Say what is removed/, () => percolate(store, {})],
  [/cannot both vary/, () => percolate(store, { remove: "tag", keep: { tag: 0.5 } })],
  [/a share from 0 to 1/, () => percolate(store, { keep: { tag: 50 } })],
  [/Nothing gives the degrees of users/, () => predict({ poisson: { resource: 3, tag: 10 } })],
  [/both --poisson and --table/, () => predict({ poisson, table: { tag: [[1, 1]] } })],
  [
    /No tag would have a tagging/,
    () => predict({ poisson: { user: 1, resource: 1 }, degrees: { tag: [0] } }),
  ],
  [/give a store/, () => predict({ poisson }, { since: "2020" })],
  [/is the store itself/, () => generate(store, store)],
  [/and not a store/, () => generate(store, path("new.db"))],
  [/Go via resource or tagging/, () => project(store, { onto: ["user", "tag"], via: ["tag"] })],
  [/from 2 to 8 stores/, () => compare([store])],
])("a wrong call is refused with %s", async (message, wrongCall) => {
  const error = await wrongCall().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
