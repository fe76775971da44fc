import type { Vertices } from "../batch/vertices.ts";
import type { Edge } from "../measure/edges.ts";
import { csvLine } from "../text/csv.ts";

/** The lines of an edge list. Gephi reads the columns source, target, weight and type. */
export function* edgesAsCsv(vertices: Vertices, edges: Iterable<Edge>): Generator<string> {
  yield csvLine(["source", "target", "weight", "shared", "type", "sourceName", "targetName"]);
  for (const { source, target, weight, shared } of edges) {
    const keys = [vertices.keys.key(source), vertices.keys.key(target)];
    yield csvLine([
      ...keys,
      weight,
      shared,
      "undirected",
      vertices.label(source),
      vertices.label(target),
    ]);
  }
}

/** XML has no way to write most control characters, so they become U+FFFD. */
function xmlText(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ufffd]/g, "\ufffd")
    .replace(/[&<>\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The lines of a GraphML document, with every vertex. Gephi shows `label`, and igraph `name`. */
export function* edgesAsGraphml(vertices: Vertices, edges: Iterable<Edge>): Generator<string> {
  yield `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="key" for="node" attr.name="key" attr.type="string"/>
<key id="name" for="node" attr.name="name" attr.type="string"/>
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="weight" for="edge" attr.name="weight" attr.type="double"/>
<key id="shared" for="edge" attr.name="shared" attr.type="int"/>
<graph edgedefault="undirected">
`;
  const data = (key: string, value: string | number): string =>
    `<data key="${key}">${value}</data>`;
  for (let vertex = 0; vertex < vertices.keys.size; vertex++) {
    const name = xmlText(vertices.label(vertex));
    const key = xmlText(vertices.keys.key(vertex));
    yield `<node id="n${vertex}">${data("key", key)}${data("name", name)}${data("label", name)}</node>\n`;
  }
  for (const { source, target, weight, shared } of edges) {
    yield `<edge source="n${source}" target="n${target}">${data("weight", weight)}${data("shared", shared)}</edge>\n`;
  }
  yield "</graph>\n</graphml>\n";
}
