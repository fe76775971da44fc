import { z } from "zod";
import { InputError } from "../errors.ts";
import { type ByKind, bySomeKinds, KINDS, type Kind } from "../hypergraph/kinds.ts";
import {
  REMOVAL_ORDERS,
  REMOVAL_RULES,
  type Removal,
  type RemovalOrder,
  type RemovalRule,
} from "../hypergraph/removal.ts";
import { byKinds, checkAgainst, kindList, oneOf, orElse } from "./checks.ts";

export interface RemovalOptions {
  /** The kinds whose kept share runs from 0 to 1, together. */
  remove?: Kind | Kind[];
  /** Shares of other kinds that are kept all along. Without `remove`, they make a single point. */
  keep?: Partial<ByKind<number>>;
  /** Default "vertex", the paper's. */
  rule?: RemovalRule;
  /** Default "random". */
  order?: RemovalOrder;
}

const CHECKS = {
  remove: orElse(kindList(1, 3), z.enum(KINDS), "such as tag or user,tag"),
  keep: byKinds(z.number().min(0).max(1), "user=0.5,tag=0.99", "a share from 0 to 1"),
  rule: oneOf(REMOVAL_RULES),
  order: oneOf(REMOVAL_ORDERS),
};

/** Splits the experiment, if the options have one, from the other options. */
export function splitRemoval<T extends RemovalOptions>({
  remove,
  keep,
  rule,
  order,
  ...others
}: T): [Removal | undefined, Omit<T, keyof RemovalOptions>] {
  checkAgainst(CHECKS, { remove, keep, rule, order });
  const varied = KINDS.filter((kind) => [remove].flat().includes(kind));
  const fixed = KINDS.filter((kind) => keep?.[kind] !== undefined);
  const clash = varied.find((kind) => fixed.includes(kind));
  if (clash) {
    throw new InputError(
      `The share of ${clash}s cannot both vary (--remove) and be fixed (--keep). Leave ${clash} out of one of them.`,
    );
  }
  if (varied.length + fixed.length === 0) {
    if ((rule ?? order) === undefined) return [undefined, others];
    throw nothingRemoved();
  }
  const shares = bySomeKinds(fixed, (kind) => keep?.[kind] ?? 1);
  return [
    { remove: varied, keep: shares, rule: rule ?? "vertex", order: order ?? "random" },
    others,
  ];
}

export function nothingRemoved(): InputError {
  return new InputError(
    "Say what is removed, as in --remove resource, or --keep user=0.5,tag=0.8.",
  );
}
