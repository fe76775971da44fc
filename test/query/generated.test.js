// Holds the embedded engine against Neo4j, on queries that are generated from a seed.
import { describe, expect, test } from "vitest";
import { generatedQuery } from "../support/cypher.js";
import { suiteEngines } from "../support/engines.js";
import { range } from "../support/graphs.js";
import { hasNeo4j } from "../support/neo4j.js";

/** A search for new differences sets these, as in FIRST_QUERY=1000 QUERIES=5000. A crash of Ladybug ends it. */
const [FIRST, COUNT] = [process.env.FIRST_QUERY ?? 0, process.env.QUERIES ?? 300].map(Number);

const { compare } = suiteEngines();

const silentDifferences = (results) =>
  results
    .filter(({ agree, embedded }) => !agree && !embedded.error && embedded.warnings.length === 0)
    .map(({ query, wanted, found }) => ({
      ...query,
      wanted: wanted.slice(0, 5),
      found: found.slice(0, 5),
    }));

describe.runIf(hasNeo4j)("the embedded engine", () => {
  const generated = range(COUNT, (i) => generatedQuery(FIRST + i));

  test("gives Neo4j's answer to generated queries", { timeout: 2000 * COUNT }, async () => {
    const results = await compare(generated);
    expect(results.filter(({ neo4j }) => neo4j.error)).toEqual([]);
    expect(silentDifferences(results)).toEqual([]);
    // Warnings, refusals and empty results would make agreement cheap.
    const share = (test) => results.filter(test).length / COUNT;
    expect(share(({ embedded }) => embedded.error || embedded.warnings.length > 0)).toBeLessThan(
      0.08,
    );
    expect(share(({ wanted }) => wanted.length > 0)).toBeGreaterThan(0.55);
  });

  test("would not if its optimizer could drop a sort", async () => {
    const sorting = generated.filter(({ cypher }) => /^WITH .* ORDER BY /m.test(cypher));
    const results = await compare(sorting, (cypher) => cypher.replace(/UNWIND \[1\] AS \w+/g, ""));
    expect(silentDifferences(results).length).toBeGreaterThan(0);
  });
});
