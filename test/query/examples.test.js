import { test } from "vitest";
import { EXAMPLES, expectToRun } from "../support/examples.js";
import { hasNeo4j, suiteNeo4j } from "../support/neo4j.js";

const server = suiteNeo4j();

test.runIf(hasNeo4j).each(EXAMPLES.filter(({ needs }) => needs === "Neo4j"))(
  "the example runs on Neo4j: $name",
  async (example) => {
    await server.clear();
    await expectToRun(example, server.env);
  },
);
