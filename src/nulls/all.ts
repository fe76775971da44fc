import type { Kind, ProjectionSpec } from "../hypergraph/kinds.ts";
import { KIND_SETS, PROJECTIONS } from "../hypergraph/kinds.ts";

/** The null models, from the one that keeps least of the data. docs/nulls.md explains them. */
export const NULLS = ["degrees", "habits", "agreement"] as const;

export type NullName = (typeof NULLS)[number];

/** `agreement` breaks users' habits, so it says nothing about whatever involves users. */
export function serves(name: NullName, kinds: readonly Kind[]): boolean {
  return name !== "agreement" || !kinds.includes("user");
}

export function projectionsUnder(name: NullName): ProjectionSpec[] {
  return PROJECTIONS.filter(({ onto, via }) => serves(name, [onto, ...via]));
}

export function kindSetsUnder(name: NullName): Kind[][] {
  return KIND_SETS.filter((kinds) => serves(name, kinds));
}
