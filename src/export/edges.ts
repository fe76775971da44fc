import { csvLine } from "../base/files/csv.ts";
import type { Kind } from "../hypergraph/kinds.ts";
import type { Edge } from "../measure/edges/edges.ts";
import type { EdgeNull } from "../measure/edges/settings.ts";
import type { Vertices } from "../store/load-buffer/vertices.ts";

export interface EdgeList {
  /** The one or two kinds projected onto. The second's vertices are numbered after the first's. */
  ends: { kind: Kind; vertices: Vertices }[];
  /** Null is a pause in a long search. It is passed on as "", so that the writer gets a turn. */
  edges: Iterable<Edge | null>;
  /** The null that the edges were validated against, if they were. */
  null?: EdgeNull;
}

/** The figures that each test adds to an edge. */
const TEST_FIGURES = { degrees: ["log10P"], habits: ["log10P", "users"] } as const;

const testFigures = (list: EdgeList) => (list.null ? TEST_FIGURES[list.null] : []);

/** A key is unique only in its kind, so among two kinds it is written KIND:KEY. */
function endOf({ ends }: EdgeList, vertex: number): { kind: Kind; key: string; name: string } {
  const offset = ends[0].vertices.keys.size;
  const [{ kind, vertices }, own] =
    vertex < offset ? [ends[0], vertex] : [ends[1], vertex - offset];
  const key = vertices.keys.key(own);
  return { kind, key: ends.length > 1 ? `${kind}:${key}` : key, name: vertices.label(own) };
}

/** The lines of an edge list. Gephi reads the columns source, target, weight and type. */
export function* edgesAsCsv(list: EdgeList): Generator<string> {
  const header = ["source", "target", "weight", "shared", "type", "sourceName", "targetName"];
  const added = testFigures(list);
  yield csvLine([...header, ...added]);
  for (const edge of list.edges) {
    if (edge === null) {
      yield "";
      continue;
    }
    const { source, target, weight, shared } = edge;
    const [from, to] = [endOf(list, source), endOf(list, target)];
    const cells = [from.key, to.key, weight, shared, "undirected", from.name, to.name];
    for (const name of added) cells.push(edge[name] ?? "");
    yield csvLine(cells);
  }
}

/** The lines of a GraphML document, with every vertex. Gephi shows `label`, and igraph `name`. */
export function* edgesAsGraphml(list: EdgeList): Generator<string> {
  const twoKinds = list.ends.length > 1;
  const declare = (id: string, owner: string, type: string): string =>
    `<key id="${id}" for="${owner}" attr.name="${id}" attr.type="${type}"/>\n`;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
  for (const id of ["key", "name", "label"]) yield declare(id, "node", "string");
  if (twoKinds) yield declare("kind", "node", "string");
  yield declare("weight", "edge", "double") + declare("shared", "edge", "int");
  for (const id of testFigures(list)) yield declare(id, "edge", id === "users" ? "int" : "double");
  yield '<graph edgedefault="undirected">\n';

  const data = (key: string, value: string | number): string =>
    `<data key="${key}">${value}</data>`;
  const size = list.ends.reduce((sum, { vertices }) => sum + vertices.keys.size, 0);
  for (let vertex = 0; vertex < size; vertex++) {
    const end = endOf(list, vertex);
    const name = xmlText(end.name);
    const kind = twoKinds ? data("kind", end.kind) : "";
    yield `<node id="n${vertex}">${data("key", xmlText(end.key))}${data("name", name)}${data("label", name)}${kind}</node>\n`;
  }
  for (const edge of list.edges) {
    if (edge === null) {
      yield "";
      continue;
    }
    const { source, target, weight, shared, log10P, users } = edge;
    const test =
      (log10P === undefined ? "" : data("log10P", log10P)) +
      (users === undefined ? "" : data("users", users));
    yield `<edge source="n${source}" target="n${target}">${data("weight", weight)}${data("shared", shared)}${test}</edge>\n`;
  }
  yield "</graph>\n</graphml>\n";
}

/** XML has no way to write most control characters, so they become U+FFFD. */
function xmlText(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ufffd]/g, "\ufffd")
    .replace(/[&<>\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
