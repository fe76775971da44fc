// Views of seven taggings, where each answer can be counted off the rows.
import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { report, stats } from "../../src/index.ts";
import { folder, load } from "../support/files.js";

// Users a and b, resources p and q, and tags x and y each have two of the first four rows.
const loaded = load(`user,resource,tag,time
a,p,x,2020-03-09T23:59:59.999Z
a,q,y,2020-03-10T00:00:00Z
b,p,y,2020-03-10T12:00:00Z
b,q,x,2020-03-10T23:59:59.999Z
c,p,z,2020-03-11T00:00:00Z
c,r,z,2020-03-31T23:59:59.999Z
d,r,x,2020-04-01T00:00:00Z
`);

const countsIn = async (view) => (await stats((await loaded).store, view)).counts;

afterEach(() => vi.unstubAllEnvs());

test.each([
  [{ since: "2020-03-10", until: "2020-03-10" }, 3],
  [{ until: "2020-03-10" }, 4],
  [{ until: "2020-03" }, 6],
  [{ since: "2020-03-10T12:00:00" }, 5],
  [{ until: "2020-03-10T12:00:00" }, 3],
])("%j has %i taggings, in UTC wherever the machine is", async (view, taggings) => {
  for (const zone of ["UTC", "Pacific/Auckland", "America/Los_Angeles"]) {
    vi.stubEnv("TZ", zone);
    expect((await countsIn(view)).taggings, zone).toBe(taggings);
  }
});

test.each([
  // d has one tagging. Without it r has one, and without that c has one: the first four rows stay.
  [{ minDegree: 2 }, { taggings: 4, user: 2, resource: 2, tag: 2 }],
  // Only d goes, since r may have one.
  [{ minDegree: { user: 2 } }, { taggings: 6, user: 3, resource: 3, tag: 3 }],
  // Only x has three.
  [{ minDegree: { tag: 3 } }, { taggings: 3, user: 3, resource: 3, tag: 1 }],
  [{ dropTag: ["x"] }, { taggings: 4, user: 3, resource: 3, tag: 2 }],
  // The core comes last. Without x, or from late on the 10th, c alone has two taggings.
  [
    { dropTag: ["x"], minDegree: { user: 2 } },
    { taggings: 2, user: 1, resource: 2, tag: 1 },
  ],
  [
    { since: "2020-03-10T23:00:00Z", minDegree: { user: 2 } },
    { taggings: 2, user: 1, resource: 2, tag: 1 },
  ],
])("%j leaves %j", async (view, counts) => {
  expect(await countsIn(view)).toEqual(counts);
});

test("the page says which view it is of", async () => {
  const view = { since: "2020-03", until: "2020-03", dropTag: ["z"], minDegree: 2 };
  const options = { ...view, brief: true, threads: 1, out: folder()() };
  const { files } = await report((await loaded).store, options);
  expect(readFileSync(files.html, "utf8").replaceAll("&#34;", '"')).toContain(
    'the taggings from 2020-03-01 up to and including 2020-03-31, without the tag "z", in the core where each vertex has at least 2.',
  );
});
