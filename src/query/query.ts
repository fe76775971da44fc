import { existsSync } from "node:fs";
import { errorMessage } from "../base/errors.ts";
import { counted } from "../base/text/wording.ts";
import type { Check } from "../options/option.ts";
import { checkArgument, resolveOptions } from "../options/resolve.ts";
import { findKey } from "../store/names.ts";
import { readSetting } from "../store/settings.ts";
import { Store } from "../store/store.ts";
import { markerDoubts, mismatches } from "./cypher/doubts.ts";
import { mayReadRelated } from "./cypher/reads-related.ts";
import { readStatement } from "./cypher/statement.ts";
import { embeddedFile } from "./embedded/build.ts";
import { prepareQuery } from "./embedded/dialect/translate.ts";
import { inLadybug } from "./embedded/process.ts";
import { IN_MEMORY } from "./embedded/protocol.ts";
import { readStamp } from "./graph/read-source.ts";
import type { Stamp } from "./graph/source.ts";
import { bindNamedQuery, findNamedQuery } from "./named-arguments.ts";
import type { Engine } from "./named-queries.ts";
import { neo4jSettings } from "./neo4j/settings.ts";
import type { EngineOptions, QueryOptions } from "./options.ts";
import { QUERY } from "./options.ts";
import type { Parameters } from "./parameters.ts";
import { DEFAULT_TIMEOUT, type Outcome, type Query, type RowListeners } from "./request.ts";
import type { Value } from "./values.ts";

export interface QueryResult extends Pick<Outcome, "plan" | "counters"> {
  engine: Engine;
  /** What was run: of a named query, its Cypher. */
  cypher: string;
  columns: string[];
  rows: Record<string, Value>[];
}

export interface StreamOptions
  extends Omit<QueryOptions, "params">,
    Pick<RowListeners, "onRows">,
    Pick<Query, "mostRows" | "isPaced" | "withIds" | "isNamed"> {
  params?: Parameters;
}

export interface Streamed extends Outcome, Pick<QueryResult, "engine" | "cypher"> {
  rowCount: number;
}

const CYPHER: Check = {
  schema: (z) => z.string().trim().min(1),
  expected: "Cypher, or the name of a query",
};

export function engineOf({ embedded, neo4j }: EngineOptions): Engine {
  return !embedded && neo4jSettings(neo4j) ? "neo4j" : "ladybug";
}

/** Runs Cypher, or a named query, on Neo4j if that is set, and otherwise on the embedded graph. */
export async function query(
  store: string,
  text: string,
  options: QueryOptions = {},
): Promise<QueryResult> {
  const found: Pick<QueryResult, "columns" | "rows"> = { columns: [], rows: [] };
  const onRows: RowListeners["onRows"] = (columns, rows) => {
    found.columns = columns;
    for (const row of rows)
      found.rows.push(Object.fromEntries(columns.map((column, i) => [column, row[i]])));
  };
  const all = {
    ...options,
    onRows,
    mostRows: undefined,
    isPaced: false,
    withIds: false,
    isNamed: false,
  };
  const { engine, cypher, plan, counters } = await streamQuery(store, text, all);
  return { engine, cypher, ...found, ...(plan && { plan }), ...(counters && { counters }) };
}

/** As `query`, but the rows are handed on as they come, and not kept. */
export async function streamQuery(
  store: string,
  text: string,
  options: StreamOptions,
): Promise<Streamed> {
  resolveOptions(QUERY, options);
  checkArgument("query", text, CYPHER);
  const server = options.embedded ? undefined : neo4jSettings(options.neo4j);
  const engine = engineOf(options);
  const named = findNamedQuery(text.trim());
  const { params = {}, write = false, timeout = DEFAULT_TIMEOUT, mostRows, withIds } = options;
  const { stamp, related, bound } = await Store.use(store, options, (opened) =>
    opened.read((db) => {
      const related = readSetting(db, "related");
      const bound = named
        ? bindNamedQuery(named, params, { engine, related }, (kind, typed) =>
            findKey(db, kind, typed),
          )
        : { cypher: text, params };
      return { stamp: readStamp(db), related, bound };
    }),
  );
  for (const doubt of doubtsOf(bound, engine)) options.onWarning?.(doubt);

  let rowCount = 0;
  const listeners: StreamOptions = {
    ...options,
    onRows(columns, rows) {
      rowCount += rows.length;
      return options.onRows(columns, rows);
    },
  };
  const request: Query = {
    ...bound,
    isPaced: options.isPaced,
    write,
    timeout,
    mostRows,
    withIds,
    isNamed: Boolean(named) || options.isNamed,
  };
  const outcome = await (server
    ? (await import("./neo4j/query.ts")).queryNeo4j(server, stamp, request, listeners)
    : onEmbedded(store, stamp, request, listeners));
  if (rowCount === 0 && named?.whenEmpty) options.onWarning?.(named.whenEmpty);
  if (
    named?.readsRelated &&
    rowCount >= related.topK &&
    Number(params.limit) > rowCount &&
    !outcome.isCut
  ) {
    options.onWarning?.(
      `The graph keeps only ${counted(related.topK, "neighbour")} of each vertex in a projection. For more, run "hyperfolk sync STORE --top-k ${params.limit}${server ? "" : " --embedded"}", or use the query "neighbours".`,
    );
  }
  return { ...outcome, engine, cypher: bound.cypher, rowCount };
}

export function doubtsOf(
  { cypher, params }: Pick<Query, "cypher" | "params">,
  engine: Engine,
): Set<string> {
  const statement = readStatement(cypher, params);
  if (statement === null) return new Set();
  return new Set([
    ...mismatches(statement),
    ...(engine === "neo4j" ? markerDoubts(statement) : []),
  ]);
}

const isUnopened = (error: unknown): boolean =>
  /^The embedded graph in .* cannot be used/.test(errorMessage(error));

async function onEmbedded(
  store: string,
  stamp: Stamp,
  request: Query,
  options: StreamOptions,
): Promise<Outcome> {
  const query = prepareQuery(request);
  const whole = embeddedFile(store, stamp);
  const needsRelated = request.write || mayReadRelated(request.cypher);
  let file = needsRelated || existsSync(whole) ? whole : embeddedFile(store, stamp, "bare");
  if (!existsSync(file)) {
    // A mistake should show at once, and not after the build.
    if (!query.isNamed)
      await inLadybug({ file: IN_MEMORY, query: { ...query, isTrial: true } }, options);
    const { buildEmbeddedGraph } = await import("./graph/build.ts");
    file = await buildEmbeddedGraph(store, needsRelated, options);
  }
  if (request.write)
    options.onWarning?.(
      "What a query writes to the embedded graph is lost when the store changes.",
    );
  return inLadybug({ file, query }, options).catch(async (error) => {
    // Another process may just have put the whole graph in place of the bare one.
    if (isUnopened(error) && !existsSync(file) && existsSync(whole))
      return inLadybug({ file: whole, query }, options);
    if (!/recovery is pending/.test(errorMessage(error))) throw error;
    // A write was cut off. Opening the graph for writing completes or undoes it.
    await inLadybug({ file, build: ["CHECKPOINT"] }, options);
    return inLadybug({ file, query }, options);
  });
}
