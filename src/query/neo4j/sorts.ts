import type { Kind } from "../../hypergraph/kinds.ts";
import { isOwnRelated, LABELS, OWNED } from "../graph/model.ts";

/** A node's is a number. A relationship's is text, since its number may be above 2⁵³, as on Aura. */
export type Id = number | string;

/** One sort of hyperfolk's own nodes or relationships, with the Cypher that finds them. */
export interface Sort {
  group: "vertices" | "taggings" | "related";
  /** Matches each as `x`. */
  all: string;
  /** The `Id` of `x`. */
  id: string;
  /** Matches `x` by the id that ends the list `r`. */
  match: string;
}

export const owned = (kind: Kind): string => OWNED + LABELS[kind];

export const byId = (variable: string, label: string, id: string): string =>
  `MATCH (${variable}:${label}) WHERE id(${variable}) = toInteger(${id})`;

function nodeSort(group: Sort["group"], label: string): Sort {
  return { group, all: `MATCH (x:${label})`, id: "id(x)", match: byId("x", label, "r[-1]") };
}

export const vertexSort = (kind: Kind): Sort => nodeSort("vertices", owned(kind));

export const TAGGING_SORT = nodeSort("taggings", `${OWNED}Tagging`);

/** Its `all` also matches the ends, as `a` and `b`. */
export function relatedSort(kind: Kind): Sort {
  return {
    group: "related",
    all: `MATCH (a:${owned(kind)})-[x:RELATED]->(b:${owned(kind)}) WHERE ${isOwnRelated("x", kind)}`,
    id: "elementId(x)",
    match: "MATCH ()-[x:RELATED]->() WHERE elementId(x) = r[-1]",
  };
}
