import { copyFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import fc from "fast-check";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { ingest, prune, query, sync } from "../../src/index.ts";
import { Claim, LANES } from "../../src/query/neo4j/claim.ts";
import { withNeo4j } from "../../src/query/neo4j/connection.ts";
import {
  csvOf,
  folder,
  hyperfolk,
  load,
  MAIN,
  sampleTriples,
  query as sql,
  startNode,
} from "../support/files.js";
import { dump, jsonlFile } from "../support/graph.js";
import { hasNeo4j, suiteNeo4j } from "../support/neo4j.js";
import { agreementAndAlbum, JAZZ_AND_SWING_LOG10_P } from "../support/planted.js";

const server = suiteNeo4j();
const NONE = { created: 0, updated: 0, deleted: 0 };
const NOTHING = { vertices: NONE, taggings: NONE, related: NONE };

const send = (store, options) => sync(store, { neo4j: server.neo4j, ...options });
/** A sync that reads the graph back, even if nothing has touched it. */
const compare = (store) => send(store, { replace: true });
const count = async (pattern) => (await server.run(`MATCH ${pattern} RETURN count(*)`))[0][0];
const newStore = async (size, prefix) => (await load(csvOf(sampleTriples(size, prefix)))).store;

async function warningsOf(store) {
  const warnings = [];
  await query(store, "RETURN 1", {
    neo4j: server.neo4j,
    onWarning: (message) => warnings.push(message),
  });
  return warnings.join();
}

/** Neo4j holds what a graph built from nothing holds, and no other node but the marker. */
async function expectInStep(store) {
  const graph = await dump(store, { neo4j: server.neo4j });
  expect(graph).toEqual(await dump(store, { embedded: true }));
  expect(await count("(n) WHERE NOT n:Theirs")).toBe(
    graph.taggings.length + graph.vertices.length + 1,
  );
  expect(await warningsOf(store)).toBe("");
}

/** A relay to the server, on loopback, whose connections can be cut. */
async function relay() {
  const { hostname, port } = new URL(server.neo4j.uri);
  const sockets = [];
  const listener = createServer((client) => {
    const upstream = connect(Number(port), hostname);
    sockets.push(client, upstream);
    client
      .on("error", () => {})
      .pipe(upstream.on("error", () => {}))
      .pipe(client);
  });
  await new Promise((resolve) => listener.listen(0, "127.0.0.1", resolve));
  const cut = () => sockets.splice(0).map((socket) => socket.destroy());
  return { uri: `bolt://127.0.0.1:${listener.address().port}`, cut, close: () => listener.close() };
}

describe.runIf(hasNeo4j)("sync", () => {
  beforeEach(() => server.clear());

  test("after any changes, Neo4j holds the graph, and one more sync sends nothing", async () => {
    const store = folder()("s.db");
    const time = fc.constantFrom(null, "2020-01-01", "1969-12-31T23:59:58.123Z");
    const taggings = fc.array(fc.tuple(fc.nat(4), fc.nat(7), fc.nat(5), time), {
      minLength: 1,
      maxLength: 30,
      size: "max",
    });
    const related = fc.constantFrom(["default"], ["all"], ["none"]);
    const variants = fc.constantFrom(["raw"], ["raw", "pruned"]);
    await fc.assert(
      fc.asyncProperty(
        taggings,
        fc.boolean(),
        fc.record({ related, variants, topK: fc.constantFrom(1, 3) }),
        async (rows, replace, options) => {
          await ingest(store, jsonlFile(rows), { replace });
          await send(store, options);
          await expectInStep(store);
          expect((await compare(store)).changes).toEqual(NOTHING);
        },
      ),
      { numRuns: 5, endOnFailure: true },
    );
  });

  test("validated RELATED has its users and p-value, and follows the kept null", async () => {
    const { store } = await load(csvOf(agreementAndAlbum()));
    const after = async (options) => {
      await send(store, options);
      await expectInStep(store);
      expect((await compare(store)).changes).toEqual(NOTHING);
      return server.run(`MATCH (a)-[r:RELATED]->(b) WHERE a.key IN ['jazz', 'sea']
        RETURN b.key, r.shared, r.users, r.log10P ORDER BY a.key`);
    };
    const byUsers = [["swing", 12, 12, expect.closeTo(JAZZ_AND_SWING_LOG10_P, 1)]];
    const withoutUsers = (log10P) => [
      ["swing", 12, null, log10P],
      ["sand", 30, null, log10P],
    ];
    expect(await after({ related: ["tag:resource"], significant: true })).toEqual(byUsers);
    expect(await after({ null: "degrees" })).toEqual(withoutUsers(expect.any(Number)));
    expect(await after({ null: "habits" })).toEqual(byUsers);
    expect(await after({ significant: false })).toEqual(withoutUsers(null));
  });

  test("a time equals the same one written in Cypher", async () => {
    const store = folder()("s.db");
    await ingest(store, jsonlFile([[1, 2, 3, "1969-12-31T23:59:58.123Z"]]));
    await send(store);
    expect(await count("(:Tagging {time: datetime('1969-12-31T23:59:58.123Z')})")).toBe(1);
  });

  test("a second sync sends only what changed, removals included", async () => {
    const store = await newStore(2000);
    await send(store);
    /** The changes of a sync, less the vertices whose topic changed. Any new tagging can move those. */
    const sendCounting = async () => {
      const topics = async () =>
        new Map(await server.run("MATCH (v:User|Resource|Tag) RETURN elementId(v), v.community"));
      const before = await topics();
      const { changes } = await send(store);
      const moved = [...(await topics())].filter(
        ([id, now]) => before.has(id) && before.get(id) !== now,
      );
      const updated = changes.vertices.updated - moved.length;
      return { ...changes, vertices: { ...changes.vertices, updated } };
    };
    await ingest(
      store,
      jsonlFile([
        ["n", "n", "n"],
        ["n", "m", "n"],
      ]),
    );
    expect(await warningsOf(store)).toMatch(/behind the store/);
    const added = {
      vertices: { ...NONE, created: 4 },
      taggings: { ...NONE, created: 2 },
      related: { ...NONE, created: 2 },
    };
    expect(await sendCounting()).toEqual(added);

    await ingest(store, jsonlFile([["n", "n", "n", "2020-01-01"]]));
    expect((await send(store)).changes).toEqual({ ...NOTHING, taggings: { ...NONE, updated: 1 } });

    sql(store, "DELETE FROM taggings WHERE user_id = (SELECT id FROM users WHERE key = 'n')");
    const removed = {
      vertices: { ...NONE, deleted: 4 },
      taggings: { ...NONE, deleted: 2 },
      related: { ...NONE, deleted: 2 },
    };
    expect(await sendCounting()).toEqual(removed);

    await prune(store, { seed: 2 });
    expect(await warningsOf(store)).toMatch(/behind the store/);
    expect((await send(store)).changes.taggings).toMatchObject({ created: 0, deleted: 0 });
    await expectInStep(store);
    const indexes = await server.run(
      "SHOW INDEXES YIELD name, state WHERE name STARTS WITH 'hyperfolk' RETURN state",
    );
    expect(indexes.flat()).toEqual(Array(10).fill("ONLINE"));
  });

  test("it ends at once if nothing was written since, and mends a graph that was edited by hand", async () => {
    const store = await newStore(100);
    const first = await send(store);
    const again = async (options) => {
      const stages = new Set();
      const summary = await send(store, {
        ...options,
        onProgress: ({ stage }) => stages.add(stage),
      });
      expect(summary).toEqual({ ...first, changes: NOTHING });
      return stages.has("Measuring") ? "compared" : "ended at once";
    };
    // A query that only reads is no edit.
    expect(await count("(:Tagging)")).toBe(100);
    expect(await again()).toBe("ended at once");
    expect(await again({ replace: true })).toBe("compared");
    await server.run("CREATE (:Theirs)");
    expect([await again(), await again()]).toEqual(["compared", "ended at once"]);

    await server.run("MATCH (t:Tag) WITH t LIMIT 1 DETACH DELETE t");
    await server.run(
      "MATCH (a)-[r:RELATED]->(b) WITH a, r, b LIMIT 1 CREATE (a)-[copy:RELATED]->(b) SET copy = properties(r)",
    );
    await server.run("MATCH (u:User) SET u.degree = 0");
    await send(store);
    await expectInStep(store);
  });

  test("killed midway, it leaves a graph known to be incomplete, which the next one finishes", async () => {
    const store = await newStore(30_000);
    await sync(store, { embedded: true, related: ["user:tag"] });
    const { child, ended } = startNode([MAIN, "sync", store], { env: server.env });
    await vi.waitFor(async () => expect(await count("(:Tagging)")).toBeGreaterThan(0), {
      timeout: 100_000,
      interval: 20,
    });
    child.kill("SIGKILL");
    await ended;
    expect(hyperfolk(["query", store, "RETURN 1"], { env: server.env }).stderr).toMatch(
      /incomplete.*hyperfolk sync/,
    );

    const { changes } = await send(store);
    expect(changes.vertices).toEqual(NONE);
    expect(changes.taggings.created).toBeLessThan(30_000);
    expect(changes.taggings.deleted).toBe(0);
    await expectInStep(store);
  });

  test("it retries after a lost connection, without duplicates", async () => {
    const store = await newStore(3000);
    const { uri, cut, close } = await relay();
    const warnings = [];
    let batches = 0;
    const { changes } = await send(store, {
      neo4j: { ...server.neo4j, uri },
      onProgress: ({ stage }) => stage === "Syncing" && ++batches === 9 && setTimeout(cut, 5),
      onWarning: (message) => warnings.push(message),
    }).finally(close);
    expect(warnings).toEqual([expect.stringMatching(/interrupted.*Trying again/)]);
    expect(changes.taggings.deleted).toBe(0);
    await expectInStep(store);
  });

  test("of two syncs at once, the later one takes over", async () => {
    const store = await newStore(3000);
    let later;
    // This blocks the first sync, so it must be at a moment when that has no transaction open.
    const onProgress = ({ stage }) => {
      if (stage === "Indexing") later ??= hyperfolk(["sync", store], { env: server.env });
    };
    await expect(send(store, { onProgress })).rejects.toThrow(
      /Another sync has taken this graph over/,
    );
    expect(later.status).toBe(0);
    await expectInStep(store);
  });

  test("and the earlier one can commit nothing more", async () => {
    await withNeo4j(server.neo4j, { disableLosslessIntegers: true }, async (connection) => {
      const [earlier, later] = [0, 1].map(
        () => new Claim(connection, { storeId: "s", fingerprint: "f" }),
      );
      await earlier.take(false);
      await later.take(false);
      for (const lane of LANES) {
        await expect(earlier.write(lane, "CREATE (:Earlier)", {})).rejects.toThrow(
          /taken this graph over/,
        );
        await later.write(lane, "CREATE (:Later)", {});
      }
      await expect(earlier.take(false)).rejects.toThrow(/taken this graph over/);
    });
    expect([await count("(:Earlier)"), await count("(:Later)")]).toEqual([0, LANES.length]);
  });

  test("it leaves other nodes alone, even with the same labels and keys", async () => {
    await server.run(
      "CREATE (a:User:Theirs {key: 'u1', name: 'theirs'})-[:KNOWS]->(:User:Theirs {key: 'u1'}), (:Tagging:Theirs)-[:BY_USER]->(a)",
    );
    const theirs = () =>
      server.run(
        "MATCH (n:Theirs) OPTIONAL MATCH (n)-[r]-() RETURN n, r ORDER BY elementId(n), elementId(r)",
      );
    const before = await theirs();
    const store = await newStore(100);
    await send(store);
    await server.run(
      "MATCH (a:Tag {key: 't0-0'}), (b:Tag {key: 't1-1'}) SET a.pageRank = 0.5 CREATE (a)-[:RELATED {by: 'hand'}]->(b)",
    );
    await ingest(store, jsonlFile([["u1", "new", "t0-0"]]));
    await send(store);
    expect(await count("(:Tag {pageRank: 0.5})-[:RELATED {by: 'hand'}]->()")).toBe(1);
    await send(await newStore(10, "other"), { replace: true });
    expect(await theirs()).toEqual(before);
  });

  test("another store's graph needs --replace, which a load's --replace is not", async () => {
    const [first, second] = [await newStore(100), await newStore(50, "b")];
    expect(await warningsOf(first)).toMatch(/no graph of this store yet/);
    await send(first);
    expect(await warningsOf(second)).toMatch(/another store/);
    const refused = hyperfolk(["sync", second], { env: server.env });
    expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("--replace")]);
    const loading = hyperfolk(["ingest", second, jsonlFile([[1, 2, 3]]), "--replace", "--sync"], {
      env: server.env,
    });
    expect([loading.status, loading.stderr]).toEqual([
      1,
      expect.stringMatching(/stored, but were not synced.*another store/),
    ]);
    await expectInStep(first);
    await send(second, { replace: true });
    await expectInStep(second);

    const copy = folder()("copy.db");
    copyFileSync(second, copy);
    expect((await send(copy)).changes).toEqual(NOTHING);
    await server.run("MATCH (m:HyperfolkSync) SET m.schema = 99");
    await expect(send(second, { replace: true })).rejects.toThrow(/newer hyperfolk/);
  });

  test("run and ingest take --sync, and the size is shown first", async () => {
    const path = folder({ "a.csv": csvOf(sampleTriples(100)) });
    const options = { env: server.env, cwd: path() };
    const { stdout, stderr } = hyperfolk(["run", "a.csv", "--sync"], options);
    expect(stderr).toMatch(
      /^The graph will have \d+ nodes, 300 links of taggings and about \d+ RELATED/,
    );
    expect(stdout).toMatch(/Report: .*taggings +100 +0 +0/s);
    const summary = JSON.parse(
      hyperfolk(
        ["ingest", "a-report/store.db", jsonlFile([[1, 2, 3]]), "--sync", "--json"],
        options,
      ).stdout,
    );
    expect(summary).toMatchObject({ added: 1, sync: { changes: { taggings: { created: 1 } } } });
    expect(hyperfolk(["doctor", "a-report/store.db"], options).stdout).toMatch(
      /neo4j +ok +Neo4j \d.*up to date/,
    );
  });

  test("a key too long for an index is refused before anything is written", async () => {
    await expect(send((await load(csvOf([["u", "r".repeat(9000), "t"]]))).store)).rejects.toThrow(
      /resource "rrr.*8000 bytes/,
    );
    expect(await count("()")).toBe(0);
  });

  test("a wrong password or database gets one line, without the password", async () => {
    const store = await newStore(10);
    const call = (env) => hyperfolk(["sync", store], { env: { ...server.env, ...env } });
    expect(call({ NEO4J_DATABASE: "other" }).stderr).toMatch(
      /^error: .* no database other. Check NEO4J_DATABASE.\n$/,
    );
    const { status, stderr } = call({ NEO4J_PASSWORD: "wrong-secret" });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^error: .*refused the password.*NEO4J_PASSWORD.\n$/),
    ]);
    expect(stderr).not.toContain("wrong-secret");
  });
});
