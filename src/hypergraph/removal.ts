import { listed } from "../base/text/wording.ts";
import { type ByKind, KINDS, type Kind, kindSetName } from "./kinds.ts";

/**
 * With `vertex`, the paper's rule, a tagging still joins its surviving corners. With `tagging`, it
 * goes with any of them, as when a photo turns private.
 */
export const REMOVAL_RULES = ["vertex", "tagging"] as const;

export type RemovalRule = (typeof REMOVAL_RULES)[number];

/** Which vertices go first: any, or those of the highest degree in their kind. */
export const REMOVAL_ORDERS = ["random", "highest"] as const;

export type RemovalOrder = (typeof REMOVAL_ORDERS)[number];

/** A percolation experiment. */
export interface Removal {
  /** The kinds whose kept share runs from 0 to 1 along the curve. */
  remove: Kind[];
  /** Shares that other kinds keep all along the curve. A kind left out keeps every vertex. */
  keep: Partial<ByKind<number>>;
  rule: RemovalRule;
  order: RemovalOrder;
}

const STEPS = 100;

/** The kept shares of a curve, in steps of 0.01. Where no kind varies, there is one point. */
export function keptShares({ remove }: Removal): number[] {
  return remove.length === 0 ? [1] : Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
}

/** "removing tags, highest degree first, with 50% of users kept". */
export function removalName({ remove, keep, order }: Removal): string {
  const fixed = KINDS.flatMap((kind) => {
    const share = keep[kind];
    return share === undefined ? [] : `${Number((100 * share).toPrecision(6))}% of ${kind}s`;
  });
  const how = order === "random" ? " at random" : ", highest degree first";
  const what = remove.length > 0 ? kindSetName(remove) : "vertices";
  return `removing ${what}${how}${fixed.length > 0 ? `, with ${listed(fixed)} kept` : ""}`;
}
