import type { NamedVertex } from "../../hypergraph/degrees.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, type Kind } from "../../hypergraph/kinds.ts";
import { sortedOrder } from "../../hypergraph/sorted-order.ts";
import { countOf, type Homes, NONE, sizesOf } from "../../measure/communities/homes.ts";
import type { CommunityGroup } from "./result.ts";

const LEADING_TAGS = 10;

/** Each community with its size and its leading tags. Ties go to the tag with the lower number. */
export function groupsOf(
  graph: Hypergraph,
  onto: Kind,
  homes: ByKind<Homes>,
  namedTag: (tag: number) => NamedVertex,
): CommunityGroup[] {
  const count = countOf(homes[onto]);
  const sizes = byKind((kind) => sizesOf(homes[kind], count));
  const groups = Array.from(
    sizesOf(homes[onto], count, graph.columns[onto]),
    (taggings, id): CommunityGroup => ({
      id,
      tags: [],
      counts: { taggings, ...byKind((kind) => sizes[kind][id]) },
      share: taggings / graph.counts.taggings,
    }),
  );
  const rarity = degreesOf(graph, "tag").map((degree) => graph.counts.taggings - degree);
  for (const tag of sortedOrder([rarity])) {
    const home = homes.tag[tag];
    if (home !== NONE && groups[home].tags.length < LEADING_TAGS)
      groups[home].tags.push(namedTag(tag));
  }
  return groups;
}
