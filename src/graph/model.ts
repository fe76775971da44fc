import { type ByKind, type Kind, projectionsOnto } from "../hypergraph/kinds.ts";
import { VARIANTS, type VariantName } from "../prune/rules.ts";
import { capitalised } from "../text/wording.ts";

/** Part of every graph's fingerprint. Raise it when the same store would give another graph. */
export const GRAPH_VERSION = 2;

export const LABELS: ByKind<string> = { user: "User", resource: "Resource", tag: "Tag" };

/** The relationship from a tagging to its vertex of each kind. */
export const LINKS: ByKind<string> = { user: "BY_USER", resource: "ON_RESOURCE", tag: "WITH_TAG" };

/** In Neo4j, the second label of each node that hyperfolk wrote. It changes no other node. */
export const OWNED = "Hyperfolk";

/** "degree", "prunedDegree", "degreeViaUserTag". */
export function degreeProperty(variant: VariantName, via: readonly Kind[] = []): string {
  const base = variant === "raw" ? "degree" : "prunedDegree";
  return via.length === 0 ? base : `${base}Via${via.map(capitalised).join("")}`;
}

/** The integer properties of a vertex, which come after its key and name. */
export function measureNames(kind: Kind): string[] {
  const vias = [[], ...projectionsOnto(kind).map(({ via }) => via)];
  return [
    "component",
    "community",
    ...VARIANTS.flatMap((variant) => vias.map((via) => degreeProperty(variant, via))),
  ];
}
