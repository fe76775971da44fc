import type { Random } from "../../base/random.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, type ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { EdgeNull } from "../edges/settings.ts";
import { coresOf } from "./cores.ts";
import { countOf, type Homes, noHomes } from "./homes.ts";
import { CELLS_PER_LINK, type Links } from "./links.ts";
import { placeAround } from "./placement.ts";

/** With no topics at all, luck validates one pair in up to 5% of folksonomies, and seldom two. */
const FEWEST_LINKS = 3;

/**
 * Divides a folksonomy into communities, by the links of one projection. It yields between its steps.
 * The result depends on how vertices are numbered, so the hypergraph should be `inOrderOfUse`.
 */
export function* divide(
  graph: Hypergraph,
  spec: ProjectionSpec,
  test: EdgeNull,
  links: Links,
  random: Random,
): Generator<void, ByKind<Homes>> {
  const { columns, counts } = graph;
  if (links.length >= FEWEST_LINKS * CELLS_PER_LINK) {
    const cores = coresOf(links, columns[spec.onto], counts[spec.onto], random);
    yield;
    if (countOf(cores) > 0) return yield* placeAround(cores, graph, spec, test);
  }
  return byKind((kind) => noHomes(counts[kind]));
}
