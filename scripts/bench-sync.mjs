// `npm run bench:sync -- INPUT [--sync-only]`: a first sync against the usual batched UNWIND … MERGE
// load of the same graph, on one Neo4j with a 2 GiB heap. Each load starts on an empty database in a
// fresh process of that server.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import neo4j from "neo4j-driver";
import { KINDS } from "../dist/hypergraph/kinds.js";
import { ingest, query, sync } from "../dist/index.js";
import { demoCsv } from "../dist/nulls/synthetic/demo.js";
import { computeGraph } from "../dist/query/graph/build.js";
import { LABELS, LINKS, measureNames } from "../dist/query/graph/model.js";
import { planGraph } from "../dist/query/graph/read-source.js";
import { graphTables } from "../dist/query/graph/tables.js";
import { startNeo4j } from "./services/neo4j.mjs";
import { stopServer } from "./services/processes.mjs";

const BATCH_SIZE = 10_000;

const [input, flag] = process.argv.slice(2);
if (!input) {
  console.error("usage: npm run bench:sync -- INPUT [--sync-only]");
  process.exit(2);
}
const work = mkdtempSync(join(tmpdir(), "hyperfolk-bench-"));
const store = join(work, "store.db");
const warmUpStore = join(work, "warm-up.db");

async function seconds(action) {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

function cpuSeconds({ pid }) {
  const clock = execFileSync("ps", ["-o", "time=", "-p", String(pid)], { encoding: "utf8" });
  return Math.round(clock.split(":").reduce((sum, part) => 60 * sum + Number(part), 0));
}

/** Times `load` on a new server, after a smaller load of the same sort has warmed its compiler up. */
async function timeOnEmptyServer(name, load) {
  const password = randomBytes(16).toString("hex");
  const server = await startNeo4j(mkdtempSync(join(work, "neo4j-")), { password, heap: "2g" });
  const settings = { uri: server.env.NEO4J_URI, password };
  const driver = neo4j.driver(settings.uri, neo4j.auth.basic("neo4j", password), {
    disableLosslessIntegers: true,
  });
  const ask = async (cypher) =>
    (await query(store, cypher, { neo4j: settings, write: true, timeout: 600 })).rows;
  try {
    await load(warmUpStore, settings, driver);
    for (const sort of ["CONSTRAINT", "INDEX"]) {
      const own = await ask(`SHOW ${sort} YIELD name, type WHERE type <> 'LOOKUP' RETURN name`);
      for (const row of own) await ask(`DROP ${sort} ${row.name}`);
    }
    await ask("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 2000 ROWS");

    const cpuBefore = cpuSeconds(server);
    const time = await seconds(() => load(store, settings, driver));
    const cpu = cpuSeconds(server) - cpuBefore;
    const [{ nodes }] = await ask("MATCH (x) WHERE NOT x:HyperfolkSync RETURN count(x) AS nodes");
    const [{ links }] = await ask("MATCH ()-[x]->() RETURN count(x) AS links");
    const size = `${nodes} nodes and ${links} relationships`;
    console.log(`${name}: ${time.toFixed(1)} s for ${size}, with ${cpu} CPU seconds in the server`);
    return { time, size };
  } finally {
    await driver.close();
    await stopServer(server, "SIGKILL");
  }
}

/**
 * One row for each tagging, which merges all that it needs. A tagging is merged on its three keys,
 * as it must be for a later export to load without duplicates. Each MERGE of a node has a constraint.
 */
async function mergeLoad(path, _, driver) {
  const tables = graphTables(await computeGraph(path, await planGraph(path, {}), {}));
  const send = async (cypher, size, row) => {
    for (let from = 0; from < size; from += BATCH_SIZE) {
      const rows = Array.from({ length: Math.min(BATCH_SIZE, size - from) }, (_, i) =>
        row(from + i),
      );
      await driver.executeQuery(`UNWIND $rows AS r ${cypher}`, { rows });
    }
  };
  await driver.executeQuery(
    "CREATE CONSTRAINT FOR (n:Tagging) REQUIRE (n.user, n.resource, n.tag) IS UNIQUE",
  );
  for (const label of Object.values(LABELS)) {
    await driver.executeQuery(`CREATE CONSTRAINT FOR (n:${label}) REQUIRE n.key IS UNIQUE`);
    await driver.executeQuery(`CREATE INDEX FOR (n:${label}) ON (n.name)`);
  }
  const [taggings, ...links] = tables.slice(3, 7);
  await send(
    `${KINDS.map((kind, i) => `MERGE (${kind}:${LABELS[kind]} {key: r[${i + 3}]})`).join(" ")}
     MERGE (t:Tagging {user: r[3], resource: r[4], tag: r[5]}) SET t.time = datetime(r[1]), t.keptAfterPruning = r[2]
     ${KINDS.map((kind) => `MERGE (t)-[:${LINKS[kind]}]->(${kind})`).join(" ")}`,
    taggings.size,
    (i) => [...taggings.row(i), ...links.map((link) => link.row(i)[1])],
  );
  for (const [i, kind] of KINDS.entries()) {
    const measures = measureNames(kind).map((name, at) => `n.${name} = toInteger(r[${at + 2}])`);
    await send(
      `MERGE (n:${LABELS[kind]} {key: r[0]}) SET n.name = r[1], ${measures}`,
      tables[i].size,
      tables[i].row,
    );
  }
  for (const { ends, size, row } of tables.slice(7)) {
    const merge =
      "MERGE (a)-[x:RELATED {via: r[2], variant: r[3]}]->(b) SET x.shared = toInteger(r[4]), x.jaccard = r[5]";
    await send(
      `MATCH (a:${ends[0]} {key: r[0]}) MATCH (b:${ends[1]} {key: r[1]}) ${merge}`,
      size,
      row,
    );
  }
}

try {
  writeFileSync(join(work, "demo.csv"), demoCsv(1));
  await ingest(warmUpStore, join(work, "demo.csv"));
  await ingest(store, resolve(process.env.INIT_CWD ?? ".", input));
  // Both times include reading the store and computing the graph.
  const ours = await timeOnEmptyServer("sync", (path, settings) => sync(path, { neo4j: settings }));
  if (flag !== "--sync-only") {
    const usual = await timeOnEmptyServer("UNWIND … MERGE", mergeLoad);
    if (usual.size !== ours.size) throw new Error("The two loads made different graphs.");
    console.log(`The first sync is ${(usual.time / ours.time).toFixed(1)} times as fast.`);
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
