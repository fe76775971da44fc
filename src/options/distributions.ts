import { InputError } from "../base/errors.ts";
import { listed } from "../base/text/wording.ts";
import { type Histogram, histogramOf, pooled, powerSum } from "../hypergraph/degrees.ts";
import { type ByKind, byKind, type Kind } from "../hypergraph/kinds.ts";
import type { DegreeLaw } from "../nulls/synthetic/laws.ts";
import type { AnalysisOptions } from "./analysis.ts";
import { byKinds } from "./checks.ts";
import type { Check, OptionTable } from "./option.ts";
import { resolveOptions } from "./resolve.ts";

/** Degrees without data. Each kind must be in exactly one of these. */
export interface Distributions {
  /** The mean. */
  poisson?: Partial<ByKind<number>>;
  /** p_k in proportion to k^−exponent e^(−k/cutoff), from k = 1. */
  powerLaw?: Partial<ByKind<{ exponent: number; cutoff: number }>>;
  /** Weights need not add up to 1. */
  table?: Partial<ByKind<[degree: number, weight: number][]>>;
  /** The degree of each vertex. */
  degrees?: Partial<ByKind<number[]>>;
}

/** A store's path, whose degrees are then meant, or distributions. */
export type DegreeSource = string | Distributions;

const degree: Check["schema"] = (z) => z.int().min(0).max(10_000_000);

const DISTRIBUTIONS = {
  poisson: {
    check: byKinds(
      (z) => z.number().min(1e-3).max(1e6),
      "resource=3,tag=10,user=6",
      "a mean from 0.001 to a million",
    ),
  },
  powerLaw: {
    check: byKinds(
      (z) =>
        z.strictObject({
          exponent: z.number().min(0).max(20),
          cutoff: z.number().min(0.1).max(1e4),
        }),
      "tag=2.1:1000",
      "an exponent from 0 to 20 and a cut-off from 0.1 to 10000",
    ),
  },
  table: {
    check: byKinds(
      (z) => z.array(z.tuple([degree(z), z.number().min(0)])),
      "{ tag: [[1, 0.8], [5, 0.2]] }",
      "whole degrees up to 10 million, with weights from 0",
    ),
  },
  degrees: {
    check: byKinds(
      (z) => z.array(degree(z)),
      "{ tag: [3, 1, 1] }",
      "a list of whole degrees up to 10 million",
    ),
  },
} satisfies OptionTable<Distributions>;

const FLAGS = {
  poisson: "--poisson",
  powerLaw: "--power-law",
  table: "--table",
  degrees: "--degrees",
};

/** Refuses the options that choose among a store's taggings, since they would do nothing here. */
export function lawsOf(distributions: Distributions, options: AnalysisOptions): ByKind<DegreeLaw> {
  resolveOptions(DISTRIBUTIONS, distributions ?? {});
  const { since, until, dropTag, minDegree, variant } = options;
  if ((since ?? until ?? dropTag ?? minDegree) !== undefined || variant === "pruned") {
    throw new InputError(
      "Views and --variant choose among a store's taggings. Leave them out, or give a store.",
    );
  }
  return byKind((kind) => lawOf(distributions ?? {}, kind));
}

function lawOf(distributions: Distributions, kind: Kind): DegreeLaw {
  const sources = Object.keys(FLAGS) as (keyof Distributions)[];
  const given = sources.filter((source) => distributions[source]?.[kind] !== undefined);
  if (given.length > 1) {
    throw new InputError(
      `The degrees of ${kind}s are given by both ${listed(given.map((source) => FLAGS[source]))}. Keep one.`,
    );
  }
  const { poisson, powerLaw, table, degrees } = distributions;
  if (poisson?.[kind] !== undefined) return { type: "poisson", mean: poisson[kind] };
  if (powerLaw?.[kind]) return { type: "powerLaw", ...powerLaw[kind] };
  if (table?.[kind]) {
    const weights = pooled([table[kind]]).filter(([, weight]) => weight > 0);
    return { type: "table", weights: withTaggings(weights, kind) };
  }
  if (degrees?.[kind]) {
    return {
      type: "exact",
      histogram: withTaggings(histogramOf(Int32Array.from(degrees[kind])), kind),
    };
  }
  throw new InputError(
    `Nothing gives the degrees of ${kind}s. Add ${kind}=… to ${listed(Object.values(FLAGS), "or")}.`,
  );
}

function withTaggings(weights: Histogram, kind: Kind): Histogram {
  if (powerSum(weights, 1) > 0) return weights;
  throw new InputError(`No ${kind} would have a tagging. Give some of them a degree above 0.`);
}

export function exactLaws(degrees: ByKind<Histogram>): ByKind<DegreeLaw> {
  return byKind((kind) => ({ type: "exact", histogram: degrees[kind] }));
}
