import { existsSync } from "node:fs";
import { errorMessage } from "../../errors.ts";
import { buildEmbedded, embeddedFile } from "../../graph/embedded/build.ts";
import { inLadybug } from "../../graph/embedded/process.ts";
import { bindNamedQuery, findNamedQuery } from "../../graph/named-arguments.ts";
import type { Engine } from "../../graph/named-queries.ts";
import { neo4jSettings } from "../../graph/neo4j/settings.ts";
import type { Stamp } from "../../graph/source.ts";
import { type Answer, DEFAULT_TIMEOUT, type Query, type Value } from "../../graph/values.ts";
import type { Check } from "../../options/option.ts";
import { checkArgument, resolveOptions } from "../../options/resolve.ts";
import { findKey } from "../../store/names.ts";
import { Store } from "../../store/store.ts";
import type { QueryOptions } from "../graph-options.ts";
import { QUERY } from "../graph-options.ts";
import { computeGraph, planGraph, readStamp } from "../graph-source.ts";

export interface QueryResult {
  engine: Engine;
  /** What was run: of a named query, its Cypher. */
  cypher: string;
  columns: string[];
  rows: Record<string, Value>[];
}

const CYPHER: Check = {
  schema: (z) => z.string().trim().min(1),
  expected: "Cypher, or the name of a query",
};

/** Runs Cypher, or a named query, on Neo4j if that is set, and otherwise on the embedded graph. */
export async function query(
  store: string,
  text: string,
  options: QueryOptions = {},
): Promise<QueryResult> {
  resolveOptions(QUERY, options);
  checkArgument("query", text, CYPHER);
  const server = options.embedded ? undefined : neo4jSettings(options.neo4j);
  const engine = server ? "neo4j" : "ladybug";
  const named = findNamedQuery(text);
  const { params = {}, write = false, timeout = DEFAULT_TIMEOUT } = options;
  const { stamp, bound } = await Store.use(store, options, (opened) =>
    opened.read((db) => ({
      stamp: readStamp(db),
      bound: named
        ? bindNamedQuery(named, params, engine, (kind, vertex) => findKey(db, kind, vertex))
        : { cypher: text, params },
    })),
  );
  const request: Query = { ...bound, write, timeout };
  const { columns, rows } = await (server
    ? (await import("../../graph/neo4j/query.ts")).queryNeo4j(server, stamp, request, options)
    : onEmbedded(store, stamp, request, options));
  if (rows.length === 0 && named?.whenEmpty) options.onWarning?.(named.whenEmpty);
  const objects = rows.map((row) =>
    Object.fromEntries(columns.map((column, i) => [column, row[i]])),
  );
  return { engine, cypher: bound.cypher, columns, rows: objects };
}

async function onEmbedded(
  store: string,
  stamp: Stamp,
  request: Query,
  options: QueryOptions,
): Promise<Answer> {
  let file = embeddedFile(store, stamp);
  if (!existsSync(file)) {
    const content = await computeGraph(await planGraph(store, options), options);
    file = embeddedFile(store, content.stamp);
    await buildEmbedded(content, file, options);
  }
  if (request.write)
    options.onWarning?.(
      "What a query writes to the embedded graph is lost when the store changes.",
    );
  return inLadybug({ file, query: request }, options).catch(async (error) => {
    if (!/recovery is pending/.test(errorMessage(error))) throw error;
    // A write was cut off. Opening the graph for writing completes or undoes it.
    await inLadybug({ file, build: ["CHECKPOINT"] }, options);
    return inLadybug({ file, query: request }, options);
  });
}
