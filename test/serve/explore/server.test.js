import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { request } from "node:http";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PROJECTIONS } from "../../../src/hypergraph/kinds.ts";
import { departures, ingest, query } from "../../../src/index.ts";
import { NameSearch } from "../../../src/serve/explore/search.ts";
import { readingOf } from "../../../src/serve/explore/vertex-view.ts";
import { Vertices } from "../../../src/store/load-buffer/vertices.ts";
import { smallFolksonomy } from "../../support/cypher.js";
import { startExplorer } from "../../support/explorer.js";
import { folder, hyperfolk } from "../../support/files.js";
import { until } from "../../support/queue.js";

const path = folder({ "secret.csv": "a\nsecret\n" });
const store = path("s.db");
await ingest(store, smallFolksonomy(), { keepCase: true });
const explorer = await startExplorer(store);
await explorer.mapped();

function statusOf(route, headers = {}, method = "GET") {
  return new Promise((resolve, reject) => {
    const onResponse = (response) => resolve(response.resume().statusCode);
    request(explorer.url.origin + route, { method, headers }, onResponse)
      .on("error", reject)
      .end();
  });
}

test("nothing is given without the token, to another host name or to another site", async () => {
  const { search, hostname, searchParams } = explorer.url;
  expect([hostname, searchParams.get("token").length]).toEqual(["127.0.0.1", 48]);
  for (const route of [
    "/",
    "/api/state",
    "/api/map",
    "/api/search",
    "/api/vertex",
    "/api/examples",
    "/api/query",
  ]) {
    const method = route === "/api/query" ? "POST" : "GET";
    expect(await statusOf(route, {}, method)).toBe(401);
    expect(await statusOf(`${route}?token=wrong`, {}, method)).toBe(401);
    expect(await statusOf(route + search, { host: "other.example" }, method)).toBe(403);
    expect(await statusOf(route + search, { origin: "http://other.example" }, method)).toBe(403);
    expect(await statusOf(route + search, { origin: "http://127.0.0.1:1" }, method)).toBe(403);
  }
  expect(await statusOf("/assets/..%2Findex.js")).toBe(401);
  const { status, headers } = await fetch(explorer.url);
  expect([status, headers.get("referrer-policy")]).toEqual([200, "no-referrer"]);
  expect(headers.get("content-security-policy")).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers.get("content-security-policy")).not.toContain("unsafe");
});

test("a query can neither touch a file nor write", async () => {
  for (const cypher of [
    `LOAD FROM '${path("secret.csv")}' RETURN *`,
    `COPY (RETURN 1) TO '${path("out.csv")}'`,
    "MATCH (t:Tag) SET t.name = 'new'",
  ])
    expect(await explorer.ask({ cypher, write: true })).toEqual([
      { error: expect.stringContaining("only reads the graph") },
    ]);
  expect(existsSync(path("out.csv"))).toBe(false);
});

test("the first query tells how the build goes, and every example runs with no warning", async () => {
  const examples = await explorer.get("examples");
  expect(examples.map(({ title }) => title.split(":")[0])).toContain("surfing-path");
  for (const [at, example] of examples.entries()) {
    const events = await explorer.ask(example);
    expect(events.some(({ progress }) => progress)).toBe(at === 0);
    expect(events.filter(({ progress }) => !progress)).toEqual([{ answer: expect.any(Object) }]);
  }
});

test.each(PROJECTIONS.filter((_, at) => at % 4 === 0))(
  "a view of $onto via $via is what its Cypher gives",
  async ({ onto, via }) => {
    for (const variant of ["raw", "pruned"]) {
      const key = { user: "u0", resource: "r4", tag: "rock" }[onto];
      const view = await explorer.get("vertex", { kind: onto, key, via, variant });
      const answers = [];
      for (const { cypher, params } of view.queries)
        answers.push(
          (await query(store, cypher, { params: JSON.parse(params) })).rows.map(Object.values),
        );
      expect(view.neighbours.length).toBeGreaterThan(1);
      expect(answers).toEqual([
        view.neighbours.map(({ key, name, shared }) => [key, name, shared]),
        [[view.vertex.degree, ...view.figures.map(({ neighbours }) => neighbours)]],
        ...view.partners.map(({ first }) =>
          first.map(({ key, name, taggings }) => [key, name, taggings]),
        ),
      ]);
    }
  },
);

test("chance is what departures gives", async () => {
  const [{ vertices }] = (await departures(store, { onto: "tag", via: ["user"], top: 1 }))
    .departures;
  const [{ key, neighbours, expected }] = vertices;
  expect((await explorer.get("vertex", { kind: "tag", key })).figures[0]).toMatchObject({
    neighbours,
    expected,
  });
});

test.each([
  [{ neighbours: 8, expected: 10, score: -2 }, "not clear"],
  [{ neighbours: 25, expected: 100, score: -9 }, "75% fewer"],
  [{ neighbours: 130, expected: 100, score: 4 }, "30% more"],
  [{ neighbours: 250, expected: 100, score: 9 }, "2.5 times as many"],
])("%j reads as %s", (standing, words) => {
  expect(readingOf(standing)).toBe(words);
});

test("search ignores case and accents, and puts a whole name first", async () => {
  const found = async (text) => (await explorer.get("search", { text })).map(({ name }) => name);
  expect(await found("ROCK")).toEqual(["rock", "indie rock"]);
  expect((await found("e"))[0]).toBe("é");
  expect(await found(" ")).toEqual([]);
});

test("search finds what a plain filter does, the most used first", async () => {
  const word = (least) =>
    fc.string({ unit: fc.constantFrom("a", "b", "c"), minLength: least, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(word(1), { minLength: 1 }), word(1), async (keys, text) => {
      const names = new Vertices();
      for (const key of keys) names.keys.intern(key);
      const search = await NameSearch.of(names, Int32Array.from(keys.keys()), {});
      const rank = (key) => (key === text ? 0 : key.startsWith(text) ? 1 : 2);
      const plain = [...keys.entries()].reverse().filter(([, key]) => key.includes(text));
      expect([...search.find(text, 99)]).toEqual(
        plain.map(([at, key]) => [at, rank(key)]).sort((a, b) => a[1] - b[1]),
      );
    }),
  );
});

test("hanging up stops the query's process", async () => {
  const children = () =>
    spawnSync("ps", ["-o", "pid=", "--ppid", explorer.child.pid], { encoding: "utf8" }).stdout;
  const stop = new AbortController();
  const cypher = "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN sum(a % b)";
  const asked = explorer.call("query", {
    method: "POST",
    body: JSON.stringify({ cypher }),
    signal: stop.signal,
  });
  asked.then((response) => response.text()).catch(() => {});
  await until(() => children() !== "");
  stop.abort();
  await expect.poll(children, { timeout: 20_000 }).toBe("");
});

test("wrong requests say what is wrong", async () => {
  const problem = async (route) => (await explorer.call(route)).text();
  expect(await problem("vertex?kind=tag&key=none")).toMatch(/no tag with the key "none"/);
  expect(await problem("vertex?kind=tag&key=rock&via=tag")).toMatch(
    /user; resource; user,resource/,
  );
  expect(await explorer.ask({ cypher: "RETURN 1", params: "tag=rock" })).toEqual([
    { error: expect.stringContaining("no JSON object") },
  ]);
  expect(hyperfolk(["explore", path("none.db")])).toMatchObject({ status: 2, stdout: "" });
  expect(hyperfolk(["explore", store, "--port", explorer.url.port]).stderr).toContain("is in use");
});

test("it follows a change of the store, and has a new token at each start", async () => {
  await ingest(store, [["u0", "r1", "fresh"]]);
  await explorer.mapped();
  expect(await explorer.get("search", { text: "fresh" })).toMatchObject([
    { key: "fresh", degree: 1 },
  ]);
  expect((await startExplorer(store)).url.search).not.toBe(explorer.url.search);
  explorer.child.kill();
  expect((await explorer.ended).status).toBe(0);
});
