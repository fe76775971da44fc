// The validated pairs of a projection, as the weighted network that is divided into communities.
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { sortedOrder } from "../../hypergraph/sorted-order.ts";
import type { Shard } from "../projection/projection.ts";
import { type Validation, validatedPairs } from "../validation/validated.ts";

/** Louvain's method takes some seconds and a few hundred megabytes for this many. */
const MOST_LINKS = 500_000;
const FEWEST_PARTNERS = 5;

/** Weights are whole numbers, so that their sums do not depend on the order of adding. */
const WEIGHT_PER_E_FOLD = 100;

/** Four cells for each pair: its two vertices, the count that was tested, and a weight that is −log p. */
export type Links = Int32Array;
export const CELLS_PER_LINK = 4;

/**
 * Gives the function that finds the links of one shard. Where more than `most` pairs are validated,
 * each vertex keeps only an equal share of that number: its partners with the highest counts.
 */
export function linkFinder(
  graph: Hypergraph,
  spec: ProjectionSpec,
  validation: Validation,
  most = MOST_LINKS,
): (shard: Shard) => Links {
  const pairs = validatedPairs(graph, spec, validation);
  const keepsAll = validation.validated <= most;
  // A vertex with one tagging hardly ever has a validated pair, so it needs no share.
  const sharers = degreesOf(graph, spec.onto).filter((degree) => degree > 1).length;
  const partners = Math.max(FEWEST_PARTNERS, Math.floor(most / sharers));
  return ({ shard, shards }) => {
    const cells: number[] = [];
    for (let source = shard; source < graph.counts[spec.onto]; source += shards) {
      const found: number[][] = [];
      pairs.visit(source, keepsAll ? source + 1 : 0, (target, count, logP) => {
        found.push([source, target, count, Math.ceil(-logP * WEIGHT_PER_E_FOLD)]);
      });
      if (!keepsAll) found.sort((a, b) => b[2] - a[2] || b[3] - a[3] || a[1] - b[1]);
      for (const link of keepsAll ? found : found.slice(0, partners)) cells.push(...link);
    }
    return Int32Array.from(cells);
  };
}

/** The links of all shards, in an order that depends neither on the shards nor on the order of rows. */
export function joinLinks(parts: Links[]): Links {
  const all = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let end = 0;
  for (const part of parts) {
    all.set(part, end);
    end += part.length;
  }
  const column = (cell: number): Int32Array => all.filter((_, at) => at % CELLS_PER_LINK === cell);
  const order = sortedOrder([column(1), column(0)]);
  return all.map(
    (_, at) => all[CELLS_PER_LINK * order[Math.floor(at / CELLS_PER_LINK)] + (at % CELLS_PER_LINK)],
  );
}

/** For each vertex, the highest count among its links, or 0. */
export function strengthsOf(links: Links, vertexCount: number): Int32Array {
  const strengths = new Int32Array(vertexCount);
  for (let at = 0; at < links.length; at += CELLS_PER_LINK) {
    for (const vertex of [links[at], links[at + 1]])
      strengths[vertex] = Math.max(strengths[vertex], links[at + 2]);
  }
  return strengths;
}
