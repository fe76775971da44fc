export const PRUNE_RULES = ["paper", "user-resource", "user-tag"] as const;

export type PruneRule = (typeof PRUNE_RULES)[number];

/** What defines the pruned variant. */
export interface Pruning {
  rule: PruneRule;
  seed: number;
}

export const DEFAULT_PRUNING: Pruning = { rule: "paper", seed: 1 };

export function pruningOf({ rule, seed }: Partial<Pruning>): Pruning {
  return { rule: rule ?? DEFAULT_PRUNING.rule, seed: seed ?? DEFAULT_PRUNING.seed };
}

export const VARIANTS = ["raw", "pruned"] as const;

export type VariantName = (typeof VARIANTS)[number];
