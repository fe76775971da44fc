// The parts from which tasks and their results are built.
import { z } from "zod";
import { KINDS } from "../../hypergraph/kinds.ts";
import { REMOVAL_ORDERS, REMOVAL_RULES } from "../../hypergraph/removal.ts";

export const kind = z.enum(KINDS);
export const kinds = z.array(kind).min(2).max(3);
export const count = z.int().min(1);
export const natural = z.int().min(0);
export const seed = z.uint32();
export const share = z.number().min(0).max(1);

export const eachKind = <T extends z.ZodType>(value: T) =>
  z.object({ user: value, resource: value, tag: value });
export const someKinds = <T extends z.ZodType>(value: T) => eachKind(value).partial();

export const projection = { onto: kind, via: z.array(kind).min(1).max(2) };
export const pair = { onto: z.array(kind).length(2), via: z.enum([...KINDS, "tagging"]) };
export const shuffles = { seed, from: natural, count };
export const removal = {
  remove: z.array(kind).max(3),
  keep: someKinds(share),
  rule: z.enum(REMOVAL_RULES),
  order: z.enum(REMOVAL_ORDERS),
};

export const histogram = z.array(z.tuple([natural, z.int()]));
const byDegree = z.array(z.tuple([natural, z.number()]));
export const distribution = z.object({ mean: z.number(), cdf: byDegree });
export const curve = z.array(eachKind(z.number()));
export const validation = z.object({
  fdr: share,
  pairs: natural,
  validated: natural,
  threshold: share,
});

export const laws = eachKind(
  z.discriminatedUnion("type", [
    z.object({ type: z.literal("poisson"), mean: z.number().positive() }),
    z.object({ type: z.literal("powerLaw"), exponent: z.number(), cutoff: z.number().positive() }),
    z.object({ type: z.literal("table"), weights: byDegree }),
    z.object({ type: z.literal("exact"), histogram }),
  ]),
);
