import { byKind, KINDS } from "../hypergraph/kinds.ts";
import { KeyTable } from "../store/load-buffer/key-table.ts";
import type { TaggingRow } from "../store/rows.ts";

/**
 * The Hypergraph Interchange Format, with an edge for each tagging. HIF has one sort of node, so a
 * node's id is its kind and its key, as in "tag:jazz", and its attributes repeat both.
 */
export function* hifLines(rows: () => Iterable<TaggingRow>): Generator<string> {
  yield '{"network-type":"undirected","metadata":{"creator":"hyperfolk"}';
  yield* list("nodes", nodes(rows()));
  yield* list("edges", edges(rows()));
  yield* list("incidences", incidences(rows()));
  yield "}\n";
}

function* list(name: string, items: Iterable<object>): Generator<string> {
  yield `,\n"${name}":[`;
  let separator = "\n";
  for (const item of items) {
    yield separator + JSON.stringify(item);
    separator = ",\n";
  }
  yield "\n]";
}

function* nodes(rows: Iterable<TaggingRow>): Generator<object> {
  const seen = byKind(() => new KeyTable());
  for (const row of rows) {
    for (const [i, kind] of KINDS.entries()) {
      const [key, name] = [row[i], row[4 + i]] as string[];
      const known = seen[kind].size;
      if (seen[kind].intern(key) === known)
        yield { node: `${kind}:${key}`, attrs: { kind, key, name } };
    }
  }
}

function* edges(rows: Iterable<TaggingRow>): Generator<object> {
  let edge = 0;
  for (const [, , , time] of rows) {
    yield { edge: edge++, attrs: time === null ? {} : { time: new Date(time).toISOString() } };
  }
}

function* incidences(rows: Iterable<TaggingRow>): Generator<object> {
  let edge = 0;
  for (const row of rows) {
    for (const [i, kind] of KINDS.entries()) yield { edge, node: `${kind}:${row[i]}` };
    edge++;
  }
}
