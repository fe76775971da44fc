// `npm run bench:sync -- INPUT [--sync-only]`: a first sync against the usual batched UNWIND … MERGE
// load of the same graph, on one Neo4j with a 2 GiB heap. Each load starts on an empty database in a
// fresh process of that server.
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import neo4j from "neo4j-driver";
import { LABELS, LINKS, measureNames } from "../dist/graph/model.js";
import { graphTables } from "../dist/graph/tables.js";
import { KINDS } from "../dist/hypergraph/kinds.js";
import { ingest, sync } from "../dist/index.js";
import { computeGraph, planGraph } from "../dist/pipeline/graph-source.js";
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

async function seconds(action) {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

async function onEmptyServer(load) {
  const password = randomBytes(16).toString("hex");
  const server = await startNeo4j(mkdtempSync(join(work, "neo4j-")), { password, heap: "2g" });
  const uri = server.env.NEO4J_URI;
  const driver = neo4j.driver(uri, neo4j.auth.basic("neo4j", password), {
    disableLosslessIntegers: true,
  });
  try {
    const times = await load(driver, { uri, password });
    const patterns = ["(x) WHERE NOT x:HyperfolkSync", "()-[x]->()"];
    const counts = patterns.map(async (pattern) =>
      (await driver.executeQuery(`MATCH ${pattern} RETURN count(x)`)).records[0].get(0),
    );
    return { ...times, size: (await Promise.all(counts)).join(" nodes and ") };
  } finally {
    await driver.close();
    await stopServer(server, "SIGKILL");
  }
}

/** With a uniqueness constraint behind every MERGE of a node, and the same indexes on names. */
async function mergeLoad(driver, content) {
  const send = async (cypher, size, row) => {
    for (let from = 0; from < size; from += BATCH_SIZE) {
      const rows = Array.from({ length: Math.min(BATCH_SIZE, size - from) }, (_, i) =>
        row(from + i),
      );
      await driver.executeQuery(`UNWIND $rows AS r ${cypher}`, { rows });
    }
  };
  const tables = graphTables(content);
  await driver.executeQuery("CREATE CONSTRAINT FOR (n:Tagging) REQUIRE n.id IS UNIQUE");
  for (const [i, kind] of KINDS.entries()) {
    await driver.executeQuery(`CREATE CONSTRAINT FOR (n:${LABELS[kind]}) REQUIRE n.key IS UNIQUE`);
    await driver.executeQuery(`CREATE INDEX FOR (n:${LABELS[kind]}) ON (n.name)`);
    const measures = measureNames(kind).map((name, at) => `n.${name} = toInteger(r[${at + 2}])`);
    await send(
      `MERGE (n:${LABELS[kind]} {key: r[0]}) SET n.name = r[1], ${measures}`,
      tables[i].size,
      tables[i].row,
    );
  }
  const [taggings, ...links] = tables.slice(3, 7);
  await send(
    `${KINDS.map((kind, i) => `MATCH (${kind}:${LABELS[kind]} {key: r[${i + 3}]})`).join(" ")}
     MERGE (t:Tagging {id: toInteger(r[0])}) SET t.time = datetime(r[1]), t.keptAfterPruning = r[2]
     ${KINDS.map((kind) => `MERGE (t)-[:${LINKS[kind]}]->(${kind})`).join(" ")}`,
    taggings.size,
    (i) => [...taggings.row(i), ...links.map((link) => link.row(i)[1])],
  );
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
  await ingest(store, resolve(process.env.INIT_CWD ?? ".", input));
  const ours = await onEmptyServer(async (_, server) => ({
    first: await seconds(() => sync(store, { neo4j: server })),
    second: await seconds(() => sync(store, { neo4j: server })),
  }));
  console.log(
    `sync:  ${ours.first.toFixed(1)} s for ${ours.size} relationships; unchanged, ${ours.second.toFixed(1)} s`,
  );
  if (flag !== "--sync-only") {
    // Both times include computing the graph, which any loader has to do.
    const usual = await onEmptyServer(async (driver) => ({
      first: await seconds(async () =>
        mergeLoad(driver, computeGraph(await planGraph(store, {}), {})),
      ),
    }));
    console.log(`MERGE: ${usual.first.toFixed(1)} s for ${usual.size} relationships`);
    if (usual.size !== ours.size) throw new Error("The two loads made different graphs.");
    console.log(`The first sync is ${(usual.first / ours.first).toFixed(1)} times as fast.`);
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
