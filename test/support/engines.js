// Asks both engines as `query` does, but without a new process or connection for each query.
import { beforeAll } from "vitest";
import { ingest, sync } from "../../src/index.ts";
import { hintFor } from "../../src/query/embedded/dialect/hints.ts";
import { prepareQuery } from "../../src/query/embedded/dialect/translate.ts";
import { serve } from "../../src/query/embedded/serve.ts";
import { withNeo4j } from "../../src/query/neo4j/connection.ts";
import { answerOn } from "../../src/query/neo4j/query.ts";
import { doubtsOf } from "../../src/query/query.ts";
import { toJson } from "../../src/query/values.ts";
import { smallFolksonomy } from "./cypher.js";
import { folder } from "./files.js";
import { hasNeo4j, suiteNeo4j } from "./neo4j.js";

async function collect(engine, { cypher, params = {} }, ask) {
  const found = { rows: [], warnings: [...doubtsOf({ cypher, params }, engine)] };
  const listeners = {
    onRows: (_, rows) => void found.rows.push(...rows),
    onWarning: (warning) => found.warnings.push(warning),
  };
  const query = { cypher, params, write: false, timeout: 60 };
  return { ...found, error: await ask(query, listeners) };
}

/** Each answer is `{ rows, warnings, error }`. `change` may alter the translated text. */
function askEmbedded(file, given, change = String) {
  return collect("ladybug", given, async (query, listeners) => {
    const prepared = prepareQuery(query);
    for (const each of prepared.translations) each.cypher = change(each.cypher);
    const { message } = await serve({ file, query: prepared }, listeners);
    return message && `${message} Hint: ${hintFor(message, query.cypher)}`;
  });
}

function withAskNeo4j(settings, use) {
  return withNeo4j({ username: "neo4j", ...settings }, { useBigInt: true }, (connection) =>
    use((given) =>
      collect("neo4j", given, (query, listeners) =>
        answerOn(connection, query, listeners).then(
          () => undefined,
          (error) => error.message,
        ),
      ),
    ),
  );
}

/** Rows as text that is equal for equal answers. Floats are rounded, since sums of them depend on their order. */
function comparable(rows, isOrdered) {
  const rounded = (_, value) =>
    typeof value === "number"
      ? Number(value.toPrecision(11)) + 0
      : value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort())
        : value;
  const lines = rows.map((row) => JSON.stringify(JSON.parse(toJson(row)), rounded));
  return isOrdered ? lines : lines.sort();
}

/** Puts one small folksonomy into both engines, before the suite's first test. */
export function suiteEngines() {
  const server = suiteNeo4j();
  const store = folder()("s.db");
  let file;

  beforeAll(async () => {
    if (!hasNeo4j) return;
    await ingest(store, smallFolksonomy(), { keepCase: true });
    file = (await sync(store, { embedded: true, topK: 3 })).target;
    await sync(store, { neo4j: server.neo4j });
  });

  /** Both answers to each query, and whether their rows agree. `change` alters the translation. */
  function compare(queries, change) {
    return withAskNeo4j(server.neo4j, async (askNeo4j) => {
      const results = [];
      for (const query of queries) {
        const [neo4j, embedded] = await Promise.all([
          askNeo4j(query),
          askEmbedded(file, query, change),
        ]);
        const [wanted, found] = [neo4j, embedded].map(({ rows }) =>
          comparable(rows, query.isOrdered),
        );
        results.push({
          query,
          neo4j,
          embedded,
          wanted,
          found,
          agree: String(wanted) === String(found),
        });
      }
      return results;
    });
  }

  return { server, compare, askEmbedded: (query) => askEmbedded(file, query) };
}
