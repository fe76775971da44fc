// Topics divide the resources and tags, and the users bear witness. Communities of another projection
// are found in the same way, with the kinds in other roles.
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, type Kind, type ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { Division } from "./divide.ts";
import { type Homes, homesByTaggings } from "./homes.ts";

/** For each role, the kind that plays it. */
export type Roles = ByKind<Kind>;

export const TOPIC_ROLES: Roles = { user: "user", resource: "resource", tag: "tag" };

/** The kinds `onto` and `via` are divided. Of two kinds in `via`, the users give way, or else the resources. */
export function rolesFor({ onto, via }: ProjectionSpec): Roles {
  const kinds = [onto, ...via];
  if (!kinds.includes("tag")) return { user: "tag", resource: "user", tag: "resource" };
  if (onto !== "user" && kinds.includes("resource")) return TOPIC_ROLES;
  return { user: "resource", resource: "user", tag: "tag" };
}

export function castAs({ counts, columns }: Hypergraph, roles: Roles): Hypergraph {
  return {
    counts: { taggings: counts.taggings, ...byKind((role) => counts[roles[role]]) },
    columns: byKind((role) => columns[roles[role]]),
  };
}

/** The homes of all three kinds. A vertex of the undivided kind goes where most of its taggings do. */
export function allHomes(graph: Hypergraph, roles: Roles, division: Division): ByKind<Homes> {
  return byKind((kind) => {
    if (kind === roles.user) return homesByTaggings(graph, kind, roles.tag, division.tag);
    return kind === roles.tag ? division.tag : division.resource;
  });
}
