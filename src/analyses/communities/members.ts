import { breathe } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKindInTurn } from "../../hypergraph/kinds.ts";
import type { Homes } from "../../measure/communities/homes.ts";
import { type Membership, memberships } from "../../measure/communities/memberships.ts";
import type { Roles } from "../../measure/communities/roles.ts";
import type { Communities } from "./result.ts";

/** Where every vertex belongs. */
export interface Members {
  homes: ByKind<Homes>;
  membershipOf: ByKind<(vertex: number) => Membership>;
}

/** A tag's taggings lie in the topics of its resources. Those of a resource or user lie in those of its tags. */
export async function membersOf(
  graph: Hypergraph,
  roles: Roles,
  homes: ByKind<Homes>,
  listeners: Listeners,
): Promise<Members> {
  const membershipOf = await byKindInTurn(async (kind) => {
    await breathe(listeners);
    return memberships(graph, homes, kind, kind === roles.tag ? roles.resource : roles.tag);
  });
  return { homes, membershipOf };
}

export async function countInSeveral(
  { homes, membershipOf }: Members,
  listeners: Listeners,
): Promise<Communities["inSeveral"]> {
  const counts = { resource: 0, tag: 0 };
  for (const kind of ["resource", "tag"] as const) {
    await breathe(listeners);
    for (let vertex = 0; vertex < homes[kind].length; vertex++) {
      const { share, also } = membershipOf[kind](vertex);
      if (also.length + (share === null ? 0 : 1) > 1) counts[kind]++;
    }
  }
  return counts;
}
