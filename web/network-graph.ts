import Graph from "graphology";
import type { Vertex } from "../src/serve/explore/protocol.ts";
import { layOut } from "./layout.ts";
import { colourOf, shortened } from "./parts.ts";

export interface Network {
  /** A node that is no vertex, such as a tagging, is a small dot with no name. */
  vertices: (Vertex | undefined)[];
  edges: [number, number][];
  label: string;
  /** Keep each community together. */
  isGrouped: boolean;
}

/** The colour as it would look thinly painted on white. */
function paled(colour: string, cover: number): string {
  const channels = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return `rgb(${channels.map((channel) => Math.round(255 - cover * (255 - channel)))})`;
}

export const extentOf = (values: number[]): number[] => [Math.min(...values), Math.max(...values)];

/** The layout is stretched to fill the stage, and the dots shrink with it. */
export function graphOf(
  { vertices, edges, isGrouped }: Network,
  { clientWidth, clientHeight }: HTMLElement,
): Graph {
  const highest = Math.max(1, ...vertices.map((vertex) => vertex?.degree ?? 0));
  const dots = vertices.map((vertex) => ({
    radius: vertex ? 3.5 + 16 * Math.sqrt(vertex.degree / highest) : 2,
    group: isGrouped ? (vertex?.community ?? null) : null,
  }));
  const graph = new Graph({ type: "undirected" });
  const places = layOut(dots, edges);
  const [wide, high] = (["x", "y"] as const)
    .map((axis) => extentOf(places.map((place) => place[axis])))
    .map(([low, high]) => high - low + 80);
  const [across, down] = [clientWidth / wide, clientHeight / high];
  const stretch = Math.min(1.8, Math.max(0.6, across / down));
  const scale = Math.min(isGrouped ? 1 : 0.7, 1.1 * Math.sqrt(across * down));
  for (const [at, { x, y }] of places.entries()) {
    const { name, community = null } = vertices[at] ?? {};
    const label = name && shortened(name, 28);
    const size = scale * dots[at].radius;
    graph.addNode(at, { x: stretch * x, y, size, color: colourOf(community), label, community });
  }
  for (const [source, target] of edges) {
    const [from, to] = [source, target].map((at) => vertices[at]?.community ?? null);
    graph.mergeEdge(source, target, {
      color: from === to ? paled(colourOf(from), 0.45) : "#cfcfcf",
    });
  }
  return graph;
}
