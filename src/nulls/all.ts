// The one list of null models. `generate`, `ensemble` and the ladder are made from it.

import type { Kind, ProjectionSpec } from "../hypergraph/kinds.ts";
import { KIND_SETS, PROJECTIONS } from "../hypergraph/kinds.ts";
import type { VariantName } from "../prune/rules.ts";
import { agreement } from "./agreement.ts";
import { degrees } from "./degrees.ts";
import { habits } from "./habits.ts";
import type { NullModel } from "./null-model.ts";
import { topics } from "./topics.ts";

/** In the order of the ladder, from the one that keeps least of the data. docs/nulls.md explains them. */
export const NULLS = [
  degrees,
  habits,
  topics,
  // Models that are not nested come last. They are no rungs of the ladder's picture.
  agreement,
] as const;

export type ListedNull = (typeof NULLS)[number];

export type NullName = ListedNull["name"];

export const NULL_NAMES = NULLS.map(({ name }) => name);

/** The two models that loops and distances are held against. */
export const BASELINES = [degrees.name, habits.name] as const;

export type Baseline = (typeof BASELINES)[number];

export function nullModel(name: NullName): NullModel {
  return NULLS[NULL_NAMES.indexOf(name)];
}

/**
 * The model that stands for chance. A pruned shuffle of the degrees would be far larger than the
 * pruned data, since it has little multiple tagging to lose. A pruned `habits` draw loses about as much.
 */
export function chanceNull(variant: VariantName): NullName {
  return variant === "raw" ? degrees.name : habits.name;
}

export function serves(name: NullName, kinds: readonly Kind[]): boolean {
  return kinds.every((kind) => nullModel(name).serves.includes(kind));
}

export function projectionsUnder(name: NullName): ProjectionSpec[] {
  return PROJECTIONS.filter(({ onto, via }) => serves(name, [onto, ...via]));
}

export function kindSetsUnder(name: NullName): Kind[][] {
  return KIND_SETS.filter((kinds) => serves(name, kinds));
}
