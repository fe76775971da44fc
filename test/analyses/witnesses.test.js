// Validated edges as a user gets them: in files, in communities and in the report.
import { readdirSync, readFileSync } from "node:fs";
import { DOMParser } from "linkedom";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { communitiesOf } from "../../src/analyses/communities/run.ts";
import { section } from "../../src/analyses/communities/section.ts";
import { describe as inTerminal } from "../../src/analyses/communities/terminal.ts";
import { edgePlanTask } from "../../src/analyses/project/tasks.ts";
import { seededRandom } from "../../src/base/random.ts";
import { byKind, KINDS } from "../../src/hypergraph/kinds.ts";
import { communities, project, run, sync } from "../../src/index.ts";
import { withAlbums } from "../../src/nulls/synthetic/albums.ts";
import { csvOf, folder, hyperfolk, load } from "../support/files.js";
import { heavyTailedGraph, range } from "../support/graphs.js";
import { agreementAndAlbum, JAZZ_AND_SWING_LOG10_P, threeTopics } from "../support/planted.js";

const TAGS = { onto: "tag", via: ["resource"] };
const RESOURCES = { onto: "resource", via: ["tag"] };
const loaded = load(csvOf(agreementAndAlbum()));

const oneLine = (text) => text.replace(/\s+/g, " ");
const pairOf = ({ source, target }) => [source, target].sort().join(" ");

async function validated(store, options) {
  const edges = folder()("e.csv");
  const { written } = await project(store, { ...TAGS, edges, significant: true, ...options });
  const text = readFileSync(edges, "utf8");
  const { data, meta } = Papa.parse(text.trim(), { header: true, dynamicTyping: true });
  return { rows: data, columns: meta.fields, validation: written.validation };
}

describe("twelve users who agree, and one album", () => {
  const RELEASED = [
    "source",
    "target",
    "weight",
    "shared",
    "type",
    "sourceName",
    "targetName",
    "log10P",
  ];

  test("by default only the twelve make a pair, and the file counts them", async () => {
    const { rows, columns, validation } = await validated((await loaded).store);
    expect(columns).toEqual([...RELEASED, "users"]);
    expect(rows.map(pairOf)).toEqual(["jazz swing"]);
    expect(rows[0]).toMatchObject({ users: 12, log10P: expect.closeTo(JAZZ_AND_SWING_LOG10_P, 1) });
    expect(validation).toMatchObject({ null: "habits", pairs: (204 * 203) / 2, validated: 1 });
  });

  test("against degrees the album makes one too", async () => {
    const { rows, columns, validation } = await validated((await loaded).store, {
      null: "degrees",
    });
    expect(columns).toEqual(RELEASED);
    expect(rows.map(pairOf).sort()).toEqual(["jazz swing", "sand sea"]);
    expect([validation.null, validation.fallback]).toEqual(["degrees", undefined]);
  });

  test("a projection with users is tested against degrees", async () => {
    const { columns, validation } = await validated((await loaded).store, { via: ["user"] });
    expect([columns, validation.null]).toEqual([RELEASED, "degrees"]);
  });

  test("with tags and resources exchanged, resources via tag gives the same", async () => {
    const { store } = await load(csvOf(agreementAndAlbum().map(([u, r, t]) => [u, t, r])));
    expect(await validated(store, RESOURCES)).toEqual(await validated((await loaded).store));
  });

  test("GraphML declares and holds both figures, also with --top-k", async () => {
    const edges = folder()("e.graphml");
    await project((await loaded).store, { ...TAGS, edges, significant: true, topK: 1 });
    const xml = new DOMParser().parseFromString(readFileSync(edges, "utf8"), "text/xml");
    expect(xml.querySelector('key[id="users"]').getAttribute("attr.type")).toBe("int");
    const figures = [...xml.querySelectorAll("edge data")].map((data) => [
      data.getAttribute("key"),
      Number(data.textContent),
    ]);
    expect(Object.fromEntries(figures)).toEqual({
      weight: 12,
      shared: 12,
      users: 12,
      log10P: expect.closeTo(JAZZ_AND_SWING_LOG10_P, 1),
    });
  });

  test("communities, and their words, follow the test", async () => {
    const { store } = await load(csvOf(threeTopics()));
    const byUsers = await communities(store);
    expect(byUsers.edges.map(({ users }) => users).sort()).toEqual(
      [10, 15, 20].flatMap((users) => range(6, () => users)),
    );
    const shown = section({ communities: byUsers });
    expect(shown.body.source).toMatch(
      /Of 91 pairs of tags, 18 are used together by more users.*is one piece of evidence.*>Users<.*By chance/s,
    );
    expect(shown.figures[0].data[0].at(-1)).toBe("users");

    const bySharing = JSON.parse(
      hyperfolk(["communities", store, "--null", "degrees", "--json"]).stdout,
    );
    expect(bySharing.edges[0]).not.toHaveProperty("users");
    for (const text of [inTerminal(bySharing), section({ communities: bySharing }).body.source])
      expect(oneLine(text)).toMatch(/share more resources than chance allows.*can be enough/);
  });

  test.each([
    [communities, { via: ["user"], null: "habits" }, /For tags via user, leave --null out/],
    [communities, { null: "agreement" }, /null is "agreement", but must be .*habits.*degrees/],
    [sync, { dryRun: true, null: "degrees" }, /--null applies only.*Add --significant/],
    [sync, { dryRun: true, significant: true, null: "none" }, /null is "none", but must be/],
  ])("a wrong null is refused (%#)", async (call, options, message) => {
    await expect(call((await loaded).store, options)).rejects.toThrow(message);
  });
});

test("with one user, shared resources are tested, and every output says so", async () => {
  const path = folder({ "in.csv": csvOf(agreementAndAlbum().map(([, r, t]) => ["me", r, t])) });
  const { report, files } = await run(path("in.csv"), { out: path("out") });
  const fallback = { null: "degrees", fallback: "oneUser", validated: 2 };
  const said = /only one user, so .* tested by the resources that they share/;
  expect(report.communities.validation).toMatchObject(fallback);
  expect(readFileSync(files.html, "utf8")).toMatch(said);

  const { columns, validation } = await validated(files.store, { null: "habits" });
  expect([columns.at(-1), validation]).toMatchObject(["log10P", fallback]);
  const flags = ["--onto", "tag", "--via", "resource", "--significant", "--edges", path("e.csv")];
  expect(oneLine(hyperfolk(["project", files.store, ...flags]).stdout)).toMatch(said);
  expect(oneLine(hyperfolk(["communities", files.store]).stdout)).toMatch(said);

  const asked = ["--dry-run", "--related", "tag:resource", "--significant", "--json"];
  const { stdout, stderr } = hyperfolk(["sync", files.store, ...asked]);
  expect(JSON.parse(stdout).related[0].validation).toMatchObject(fallback);
  expect(oneLine(stderr)).toMatch(said);
});

test("where no pair passes, the report has no network, and names the other test", async () => {
  const { store } = await load(
    csvOf(agreementAndAlbum().filter(([user]) => !user.startsWith("fan"))),
  );
  const { summary, body, figures } = section({ communities: await communities(store) });
  expect(summary).toBe(
    "There is too little data to tell whether there are topics, so none is given.",
  );
  expect(body.source).toContain(
    "Of 20,301 pairs of tags, none is used together by more users, and shares more resources, than chance allows.",
  );
  expect(body.source).toContain("--null degrees");
  expect(figures).toEqual([]);
});

test("the result has the same bits in any order of rows, on any threads, and in many tasks", async () => {
  const graph = withAlbums(
    heavyTailedGraph(3000, [1500, 6000, 300], 20),
    { resources: 3, tags: 2.5, topics: 10 },
    seededRandom(3),
  ).graph;
  const rows = range(graph.counts.taggings, (i) =>
    KINDS.map((kind) => `${kind}${graph.columns[kind][i]}`),
  );
  const resultOf = async (each, threads) => {
    const { store } = await load(csvOf(each));
    const file = await validated(store, { threads });
    const edges = file.rows.map((row) => `${pairOf(row)} ${row.users} ${row.log10P}`).sort();
    const csv = folder()("c.csv");
    const { written, ...network } = await communities(store, { threads, csv });
    return { edges, network, members: readFileSync(written.file, "utf8") };
  };
  const first = await resultOf(rows, 1);
  expect(first.network.edges.length).toBeGreaterThan(20);
  expect(await resultOf(rows.toReversed(), 3)).toEqual(first);

  // Only a long test is split, so here the plan is told to split a short one.
  const names = { keys: { key: String }, label: String };
  const inShards = (shards) =>
    communitiesOf(
      { graph, origin: byKind((kind) => range(graph.counts[kind])) },
      byKind(() => names),
      TAGS,
      { seed: 1 },
      async (_, task, params) => {
        const result = task.perform(graph, params);
        return task === edgePlanTask ? { ...result, plan: { ...result.plan, shards } } : result;
      },
    );
  expect((await inShards(7)).found).toEqual((await inShards(1)).found);
});

describe("one tag on very many resources", () => {
  const albumOf = async (users, size) =>
    (await load(csvOf(users.flatMap((user) => range(size, (i) => [user, i, "hub"]))))).store;

  /** Writes edges until `stopsAt` says so, and gives what was reported up to the call's end. */
  async function stopped(store, options, stopsAt) {
    const [path, stop, reason] = [folder(), new AbortController(), new Error("Enough.")];
    const seen = { warnings: [], progress: [] };
    const call = project(store, {
      ...RESOURCES,
      ...options,
      edges: path("e.csv"),
      signal: stop.signal,
      onWarning: (message) => seen.warnings.push(message),
      onProgress(progress) {
        seen.progress.push(progress);
        // A timer fires only if the work lets the event loop turn.
        if (stopsAt(progress)) setTimeout(() => stop.abort(reason));
      },
    });
    await expect(call).rejects.toBe(reason);
    expect(readdirSync(path())).toEqual([]);
    return seen;
  }

  test("one user's is no evidence, and its 5 billion pairs are not gone through", async () => {
    const { validation } = await validated(await albumOf(["ann"], 100_000), RESOURCES);
    expect(validation).toMatchObject({ pairs: 4_999_950_000, validated: 0 });
  });

  test("two users' gets an estimate, and then progress", async () => {
    const store = await albumOf(["ann", "bob"], 100_000);
    const isTesting = ({ stage, total }) => stage === "Analysing" && total > 100;
    const { warnings } = await stopped(store, { significant: true }, isTesting);
    expect(warnings).toEqual([expect.stringMatching(/5,000,000,000 pairs to test.* 10 minutes/)]);
  });

  test("a test of hours is refused", async () => {
    await expect(validated(await albumOf(["ann", "bob"], 400_000), RESOURCES)).rejects.toThrow(
      /3 hours.*Nothing was tested.*--exact/,
    );
  }, 120_000);

  test.each([
    ["finds no edge", { minShared: 2 }, 40_000],
    // This search is linear, and needs more resources to last for several pauses.
    ["keeps the strongest", { topK: 1, weight: "cosine" }, 200_000],
    ["keeps every edge", {}, 40_000],
  ])("a search that %s can be stopped", async (_, filter, resources) => {
    const store = await albumOf(["ann"], resources);
    const isWriting = ({ stage, done }) => stage === "Writing edges" && done > 1;
    const { progress } = await stopped(store, { ...filter, maxEdges: 1e10 }, isWriting);
    // The timer is due by the next pause at the latest, however far the search gets in between.
    expect(progress.filter(isWriting).length).toBeLessThanOrEqual(2);
  });
});
