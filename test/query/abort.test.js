import { describe, expect, test } from "vitest";
import { ingest, query, sync } from "../../src/index.ts";
import { abortingAt, expectCleanAbort, REASON } from "../support/abort.js";
import { folder, sampleTriples } from "../support/files.js";
import { hasNeo4j, suiteNeo4j } from "../support/neo4j.js";
import { until } from "../support/queue.js";

const server = suiteNeo4j();

async function newStore(taggings) {
  const store = folder()("s.db");
  await ingest(store, sampleTriples(taggings));
  return store;
}

const othersTransactions = async () =>
  (await server.run("SHOW TRANSACTIONS YIELD currentQuery WHERE currentQuery <> ''"))
    .flat()
    .filter((cypher) => !cypher.startsWith("SHOW"));

describe.runIf(hasNeo4j)("a signal", () => {
  test("stops a query on the server too", async () => {
    const endless = "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN sum(a % b)";
    const call = [await newStore(50), endless].map((part) => JSON.stringify(part));
    await expectCleanAbort(
      `hyperfolk.query(${call}, { signal, timeout: 1e5 })`,
      () => until(async () => (await othersTransactions()).includes(endless)),
      { env: server.env },
    );
    await until(async () => (await othersTransactions()).length === 0);
  });

  test("stops a sync, whose graph says that it is incomplete until the next one", async () => {
    const store = await newStore(12_000);
    const { neo4j } = server;
    const count = async () => {
      const warnings = [];
      const options = { neo4j, onWarning: (warning) => warnings.push(warning) };
      const { rows } = await query(store, "MATCH (t:Tagging) RETURN count(t) AS n", options);
      return [rows[0].n, warnings.join()];
    };
    await expect(sync(store, { neo4j, ...abortingAt("Syncing", 7000) })).rejects.toBe(REASON);
    await until(async () => (await othersTransactions()).length === 0);
    const [written, warning] = await count();
    expect(written).toBeLessThan(12_000);
    expect(warning).toMatch(/incomplete/);
    await sync(store, { neo4j });
    expect(await count()).toEqual([12_000, ""]);
  });
});
