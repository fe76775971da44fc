import { UndirectedGraph } from "graphology";
import louvainModule from "graphology-communities-louvain";
import type { Random } from "../../base/random.ts";
import { countOf, type Homes, NONE, noHomes, sizesOf } from "./homes.ts";
import { CELLS_PER_LINK, type Links } from "./links.ts";

/** The package is CommonJS, and its types wrongly put the function under `default`. */
const louvain = louvainModule as unknown as typeof louvainModule.default;

/** A pair that is linked to nothing else is a community only with this share of the taggings. */
const LEAST_SHARE_OF_A_PAIR = 0.05;

/**
 * The cores of the communities: the parts into which Louvain's method divides the linked vertices,
 * without the stray pairs. `column` has each tagging's vertex.
 */
export function coresOf(
  links: Links,
  column: Int32Array,
  vertexCount: number,
  random: Random,
): Homes {
  const network = new UndirectedGraph();
  for (let at = 0; at < links.length; at += CELLS_PER_LINK)
    network.mergeEdge(links[at], links[at + 1], { weight: links[at + 3] });
  const parts = noHomes(vertexCount);
  for (const [vertex, part] of Object.entries(louvain(network, { rng: random.unit })))
    parts[Number(vertex)] = part;

  const count = countOf(parts);
  const [members, taggings] = [sizesOf(parts, count), sizesOf(parts, count, column)];
  const isCore = (part: number): boolean =>
    members[part] > 2 || taggings[part] >= LEAST_SHARE_OF_A_PAIR * column.length;
  return parts.map((part) => (part !== NONE && isCore(part) ? part : NONE));
}
