// The parts from which tasks and their results are built.

import { z } from "zod";
import { KINDS } from "../hypergraph/kinds.ts";
import { REMOVAL_ORDERS, REMOVAL_RULES } from "../hypergraph/removal.ts";
import { EDGE_NULLS, FALLBACKS } from "../measure/edges/settings.ts";

export const kind = z.enum(KINDS);
export const kinds = z.array(kind).min(2).max(3);
export const count = z.int().min(1);
export const natural = z.int().min(0);
export const effort = z.enum(["full", "quick"]);
export const seed = z.uint32();
export const share = z.number().min(0).max(1);

export const eachKind = <T extends z.ZodType>(value: T) =>
  z.object({ user: value, resource: value, tag: value });
export const someKinds = <T extends z.ZodType>(value: T) => eachKind(value).partial();

export const projection = { onto: kind, via: z.array(kind).min(1).max(2) };
export const pair = { onto: z.array(kind).length(2), via: z.enum([...KINDS, "tagging"]) };
export const shuffles = { seed, from: natural, count };
/** Where searches for distances start: so many vertices, in place of the usual number. */
export const sources = count.multipleOf(2).optional();
export const removal = {
  remove: z.array(kind).max(3),
  keep: someKinds(share),
  rule: z.enum(REMOVAL_RULES),
  order: z.enum(REMOVAL_ORDERS),
};

/** Pairs of a degree and a number. There may be 100,000s, too many for a schema each. */
const pairsOf = (isValue: (value: unknown) => boolean) =>
  z.custom<[number, number][]>(
    (list) =>
      Array.isArray(list) &&
      list.every(
        (pair) =>
          pair?.length === 2 && Number.isInteger(pair[0]) && pair[0] >= 0 && isValue(pair[1]),
      ),
  );

export const histogram = pairsOf(Number.isInteger);
const byDegree = pairsOf(Number.isFinite);
export const distribution = z.object({ mean: z.number(), cdf: byDegree });
export const curve = z.array(eachKind(z.number()));
export const edgeNull = z.enum(EDGE_NULLS);
export const chosenNull = z.object({ null: edgeNull, fallback: z.enum(FALLBACKS).optional() });
export const validation = z.object({
  fdr: share,
  pairs: natural,
  validated: natural,
  threshold: share,
  ...chosenNull.shape,
});

export const laws = eachKind(
  z.discriminatedUnion("type", [
    z.object({ type: z.literal("poisson"), mean: z.number().positive() }),
    z.object({ type: z.literal("powerLaw"), exponent: z.number(), cutoff: z.number().positive() }),
    z.object({ type: z.literal("table"), weights: byDegree }),
    z.object({ type: z.literal("exact"), histogram }),
  ]),
);

/** For the three projections onto a kind, in the order of `projectionsOnto`. */
export const three = <T extends z.ZodType>(result: T) => z.array(result).length(3);
