import { InputError } from "../base/errors.ts";
import { type ByKind, bySomeKinds, KINDS, type Kind } from "../hypergraph/kinds.ts";
import {
  REMOVAL_ORDERS,
  REMOVAL_RULES,
  type Removal,
  type RemovalOrder,
  type RemovalRule,
} from "../hypergraph/removal.ts";
import { byKinds, kindList, oneOf, orElse } from "./checks.ts";
import type { OptionTable } from "./option.ts";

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

export const REMOVAL = {
  remove: {
    check: orElse(kindList(1, 3), (z) => z.enum(KINDS), "such as tag or user,tag"),
    flag: "--remove <kinds>",
    help: "the kind whose kept share varies, or several",
  },
  keep: {
    check: byKinds((z) => z.number().min(0).max(1), "user=0.5,tag=0.99", "a share from 0 to 1"),
    flag: "--keep <shares>",
    help: "fixed shares of other kinds, as in user=0.5,tag=0.99",
  },
  rule: {
    check: oneOf(REMOVAL_RULES),
    flag: "--rule <name>",
    help: "the paper's, vertex, leaves a removed vertex's taggings in place; tagging removes them too",
  },
  order: {
    check: oneOf(REMOVAL_ORDERS),
    flag: "--order <name>",
    help: "who goes first; by default random",
  },
} satisfies OptionTable<RemovalOptions>;

/** The experiment that checked options describe, if they describe one. */
export function removalOf({ remove, keep, rule, order }: RemovalOptions): Removal | undefined {
  const varied = KINDS.filter((kind) => [remove].flat().includes(kind));
  const fixed = KINDS.filter((kind) => keep?.[kind] !== undefined);
  const clash = varied.find((kind) => fixed.includes(kind));
  if (clash) {
    throw new InputError(
      `The share of ${clash}s cannot both vary (--remove) and be fixed (--keep). Leave ${clash} out of one of them.`,
    );
  }
  if (varied.length + fixed.length === 0) {
    if ((rule ?? order) === undefined) return undefined;
    throw nothingRemoved();
  }
  const shares = bySomeKinds(fixed, (kind) => keep?.[kind] ?? 1);
  return { remove: varied, keep: shares, rule: rule ?? "vertex", order: order ?? "random" };
}

export function nothingRemoved(): InputError {
  return new InputError(
    "Say what is removed, as in --remove resource, or --keep user=0.5,tag=0.8.",
  );
}
