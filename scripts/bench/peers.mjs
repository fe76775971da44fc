// The other tools. Each gives its measurement with the `answers` for the nine projections, or null.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { PROJECTIONS } from "../../dist/hypergraph/kinds.js";
import { query, sync } from "../../dist/index.js";
import { projectedDegrees } from "../../dist/measure/projection/projection.js";
import { LABELS, LINKS } from "../../dist/query/graph/model.js";
import { readHypergraph } from "../../dist/store/hypergraph.js";
import { Store } from "../../dist/store/store.js";
import { startNeo4j } from "../services/neo4j.mjs";
import { stopServer } from "../services/processes.mjs";
import { copyOf, inRoot, repeated, scratch, timed } from "./measure.mjs";

const VENV = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "hyperfolk", "peers");

let installed = false;

export function python() {
  const run = (command, ...args) => execFileSync(command, args, { stdio: ["ignore", 2, 2] });
  if (!existsSync(VENV)) run("python3", "-m", "venv", VENV);
  const pip = ["-m", "pip", "install", "-q", "--disable-pip-version-check"];
  if (!installed)
    run(join(VENV, "bin/python"), ...pip, "-r", inRoot("scripts/bench/requirements.txt"));
  installed = true;
  return join(VENV, "bin/python");
}

/** The store's hypergraph, and the command that gives it to a peer in Python. */
async function handOver(store, peer) {
  const { graph } = await Store.use(store, {}, (opened) =>
    opened.read((db) => readHypergraph(db, {})),
  );
  const columns = scratch("columns.bin");
  writeFileSync(
    columns,
    Buffer.concat(Object.values(graph.columns).map(({ buffer }) => Buffer.from(buffer))),
  );
  return { graph, command: [python(), inRoot("scripts/bench/peers.py"), peer, columns] };
}

function inPython(peer) {
  return async (store, { limit, rounds }) => {
    const { command } = await handOver(store, peer);
    const result = repeated(() => timed(command, { limit }), rounds);
    return result && { ...result, answers: JSON.parse(result.stdout) };
  };
}

/**
 * Where SciPy would take too long, it gives the degrees of some vertices, which must be the engine's.
 * The `seconds` are extrapolated to all vertices, and the `answers` are from the engine's degrees.
 */
export async function scipyOnSample(store) {
  const { graph, command } = await handOver(store, "scipy_sample");
  const { stdout, mebibytes } = timed(command);
  const samples = JSON.parse(stdout);
  const answers = PROJECTIONS.map((spec, index) => {
    const ours = projectedDegrees(graph, spec);
    const { step, degrees } = samples[index];
    if (String(ours.filter((_, vertex) => vertex % step === 0)) !== String(degrees))
      throw new Error(`SciPy disagrees on some degrees of ${spec.onto} via ${spec.via}.`);
    return { edges: ours.reduce((sum, degree) => sum + degree, 0) / 2 };
  });
  return { seconds: samples.reduce((sum, { seconds }) => sum + seconds, 0), mebibytes, answers };
}

/** Distinct connectors come first, so that each is expanded once. */
function degreesInCypher({ onto, via }) {
  const links = via.map((kind) => LINKS[kind]).join("|");
  return `MATCH (x:${LABELS[onto]})
    CALL (x) {
      MATCH (x)<-[:${LINKS[onto]}]-()-[:${links}]->(c) WITH DISTINCT x, c
      MATCH (c)<-[:${links}]-()-[:${LINKS[onto]}]->(y) RETURN count(DISTINCT y) - 1 AS degree
    }
    RETURN sum(degree) / 2 AS edges, max(degree) AS max`;
}

/** The time is that of the nine queries alone, on a server that has the graph already. */
async function inCypher(store, { limit }) {
  const password = randomBytes(16).toString("hex");
  const server = await startNeo4j(mkdtempSync(scratch("neo4j-")), { password });
  try {
    const [copy, neo4j] = [copyOf(store), { uri: server.env.NEO4J_URI, password }];
    await sync(copy, { neo4j, related: [] });
    const start = performance.now();
    const seconds = () => (performance.now() - start) / 1000;
    const answers = [];
    for (const spec of PROJECTIONS) {
      const timeout = Math.max(limit - seconds(), 0.1);
      const result = await query(copy, degreesInCypher(spec), { neo4j, timeout }).catch((error) => {
        if (seconds() < limit) throw error;
      });
      if (!result) return null;
      answers.push(result.rows[0]);
    }
    const status = `/proc/${server.pid}/status`;
    const peak = existsSync(status)
      ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))[1]
      : Number.NaN;
    return { seconds: seconds(), mebibytes: peak / 1024, answers };
  } finally {
    await stopServer(server, "SIGKILL");
  }
}

/** `most` is the number of taggings above which a peer is not tried. The first is the baseline. */
export const PEERS = {
  scipy: { name: "SciPy", measure: inPython("scipy") },
  merged: { name: "SciPy, equal rows merged", measure: inPython("scipy_merged") },
  duckdb: { name: "DuckDB", measure: inPython("duckdb") },
  graphblas: { name: "python-graphblas", measure: inPython("graphblas") },
  igraph: { name: "igraph", measure: inPython("igraph") },
  xgi: { name: "XGI", measure: inPython("xgi"), most: 200_000 },
  cypher: { name: "Cypher on Neo4j", measure: inCypher, most: 50_000 },
};

/** The shell's plain import: one table of text, with no index and no search for repeats. */
export function sqliteImport(csv) {
  const db = scratch("import.db");
  const result = timed(["sqlite3", db, `.import --csv ${JSON.stringify(csv)} taggings`]);
  rmSync(db);
  return result;
}

/** A normalised load into a DuckDB file. It prints the `counts` that it has stored. */
export function duckdbLoad(csv) {
  const db = scratch("load.duckdb");
  const result = timed([python(), inRoot("scripts/bench/duckdb-load.py"), csv, db]);
  rmSync(db);
  return result;
}
