// A sync on a server that others use too, and that has little memory for a transaction.
import neo4j from "neo4j-driver";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { ingest, query, sync } from "../../src/index.ts";
import { csvOf, hyperfolk, load, sampleTriples } from "../support/files.js";
import { dump } from "../support/graph.js";
import { hasNeo4j, suiteNeo4j } from "../support/neo4j.js";

const server = suiteNeo4j({ settings: ["db.memory.transaction.max=3m"] });

const count = async (pattern) => (await server.run(`MATCH ${pattern} RETURN count(*)`))[0][0];
const newStore = async (size, prefix) => (await load(csvOf(sampleTriples(size, prefix)))).store;
const schema = async () =>
  (await server.run("SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP' RETURN name")).flat();

async function send(store, options) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  return { ...(await sync(store, { neo4j: server.neo4j, onWarning, ...options })), warnings };
}

async function expectInStep(store) {
  expect(await dump(store, { neo4j: server.neo4j })).toEqual(await dump(store, { embedded: true }));
}

/** Has the driver pass each statement through `change` while `work` runs. */
async function withStatements(change, work) {
  const spies = [neo4j.Session, neo4j.Transaction].map(({ prototype }) => {
    const { run } = prototype;
    return vi.spyOn(prototype, "run").mockImplementation(function (cypher, ...rest) {
      return run.call(this, change(cypher), ...rest);
    });
  });
  return work().finally(() => spies.map((spy) => spy.mockRestore()));
}

describe.runIf(hasNeo4j)("a sync", () => {
  beforeEach(async () => {
    await server.run("MATCH ()-[r]->() CALL (r) { DELETE r } IN TRANSACTIONS OF 500 ROWS");
    await server.run("MATCH (n) CALL (n) { DELETE n } IN TRANSACTIONS OF 500 ROWS");
  });

  test("changes and removes RELATED whose ids lie above 2⁶⁰", async () => {
    const store = await newStore(100);
    await send(store);
    await ingest(store, [
      ["u0", "r0", "t4-0"],
      ["u1", "r9", "t0-0"],
    ]);
    // The real server answers, but with the ids of relationships that Aura would have.
    let shifted = 0;
    const shift = (cypher) =>
      cypher.replace(/\b(id|elementId)\(x\)/g, (call, name) => {
        if (!cypher.includes("[x:RELATED]")) return call;
        shifted++;
        return name === "id" ? `(id(x) + ${2n ** 60n})` : `('5:graph:' + (id(x) + ${2n ** 60n}))`;
      });
    const { changes } = await withStatements(shift, () => send(store, { topK: 2 }));
    expect([shifted, changes.related.updated, changes.related.deleted]).not.toContain(0);
    await expectInStep(store);
  });

  test("deletes a tag with a great many relationships of others, in batches that shrink", async () => {
    await send(await newStore(10));
    await server.run("CREATE (:Theirs)");
    await server.run(`MATCH (t:Tag {key: 't9-1'}), (o:Theirs)
      UNWIND range(1, 40000) AS i CALL (t, o) { CREATE (o)-[:LIKES]->(t) } IN TRANSACTIONS OF 1000 ROWS`);
    await expect(server.run("MATCH (t:Tag {key: 't9-1'}) DETACH DELETE t")).rejects.toThrow(
      /memory/,
    );
    const other = await newStore(2, "other");
    const { warnings } = await send(other, { replace: true });
    expect(new Set(warnings)).toEqual(
      new Set([
        "Neo4j ran short of memory, so the sync goes on in smaller batches.",
        "40,000 relationships of your own went with the nodes that were deleted.",
      ]),
    );
    expect(await count("(:Theirs)")).toBe(1);
    await expectInStep(other);
  });

  test.each([
    ["a label", "MATCH (t:Tag {key: 't0-0'}) REMOVE t:Tag", "vertices", { updated: 1 }],
    [
      "a tagging's label",
      "MATCH (t:Tagging) WITH t LIMIT 1 REMOVE t:Tagging",
      "taggings",
      { updated: 1 },
    ],
    [
      "a time that is a date",
      "MATCH (t:Tagging) WITH t LIMIT 1 SET t.time = date('2020-01-01')",
      "taggings",
      { updated: 1 },
    ],
    [
      "a time that is text",
      "MATCH (t:Tagging) WITH t LIMIT 1 SET t.time = 'today'",
      "taggings",
      { updated: 1 },
    ],
    [
      "a second tag",
      "MATCH (x:Tagging)-->(:Tag {key: 't0-0'}), (t:Tag {key: 't1-1'}) CREATE (x)-[:WITH_TAG]->(t)",
      "taggings",
      { created: 1, deleted: 1 },
    ],
  ])("repairs %s", async (_, edit, group, changed) => {
    const store = await newStore(20);
    await send(store);
    await server.run(edit);
    expect((await send(store)).changes[group]).toEqual({
      created: 0,
      updated: 0,
      deleted: 0,
      ...changed,
    });
    await expectInStep(store);
  });

  test("points out a node that has lost hyperfolk's own label, with Cypher that mends it", async () => {
    const store = await newStore(20);
    await send(store);
    await server.run("MATCH (t:Tag {key: 't0-0'}) REMOVE t:HyperfolkTag");
    const { warnings } = await send(store);
    const stray = warnings.find((warning) =>
      warning.includes("1 :Tag node with hyperfolk's properties"),
    );
    await server.run(stray.split("This deletes them: ")[1]);
    expect((await send(store)).warnings).toEqual([]);
    await expectInStep(store);
  });

  test("is not held up by someone else's failed index", async () => {
    await server.run("CREATE (:Theirs {text: $text})", { text: "x".repeat(20_000) });
    await server.run("CREATE INDEX theirs FOR (n:Theirs) ON (n.text)");
    await expect(server.run("CALL db.awaitIndexes(60)")).rejects.toThrow(/FAILED/);
    expect((await send(await newStore(5))).warnings).toEqual([]);
    await server.run("DROP INDEX theirs");
  });

  test("leaves room for others' RELATED and constraints, and --remove leaves only theirs", async () => {
    const store = await newStore(20);
    // As an earlier release left it.
    await server.run("CREATE INDEX hyperfolk_user_name FOR (n:User) ON (n.name)");
    await send(store);
    await server.run("CREATE CONSTRAINT theirs FOR (n:User) REQUIRE n.name IS UNIQUE");
    await server.run(`MATCH (a:Tag {key: 't0-0'}), (b:Tag {key: 't1-1'})
      CREATE (a)-[:RELATED {via: 'embedding', variant: 'raw'}]->(b), (:User {name: 'theirs'})`);
    await send(store);
    expect(await count("()-[:RELATED {via: 'embedding'}]->()")).toBe(1);
    const { rows } = await query(store, "related-tags", {
      neo4j: server.neo4j,
      params: { tag: "t0-0" },
    });
    expect(rows.map(({ via }) => via)).toEqual(["resource"]);

    const remove = (path) => hyperfolk(["sync", path, "--remove"], { env: server.env });
    expect(remove(await newStore(3, "other")).stderr).toContain("another store");
    const { stdout, stderr } = remove(store);
    expect(stdout).toMatch(/taggings +0 +0 +20\n.*holds no graph of hyperfolk's now/s);
    expect(stderr).toContain("1 relationship of your own");
    expect(await server.run("MATCH (n) RETURN n.name")).toEqual([["theirs"]]);
    expect(await schema()).toEqual(["theirs"]);
    await server.run("DROP CONSTRAINT theirs");
  });
});
