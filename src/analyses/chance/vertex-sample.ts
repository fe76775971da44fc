// When a projection of a draw, or of another version of the data, is measured on a sample of its vertices.

import { z } from "zod";
import type { Random } from "../../base/random.ts";
import type { Histogram } from "../../hypergraph/degrees.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { DEFAULT_BUDGET, needsSampling, SAMPLE_SIZE } from "../../measure/projection/cost.ts";
import { measureProjection } from "../../measure/projection/projection.ts";
import { measureSample } from "../../measure/projection/sample.ts";
import type { SamplingOptions } from "../../options/analysis.ts";
import { budgetFor } from "../budget.ts";

/** Without either, all projections are exact. */
export interface Limits {
  /** The steps above which a projection is sampled. */
  budget?: number;
  /** The vertices above which it is. */
  mostVertices?: number;
}

/** The same, as fields of a task. */
export const LIMITS = { budget: z.number().optional(), mostVertices: z.int().optional() };

/** A limit that would change nothing is left out, so that it stays out of the tasks and their keys. */
export function limitsFor(
  graph: Hypergraph,
  { exact, budget = DEFAULT_BUDGET }: SamplingOptions,
): Limits {
  if (exact) return {};
  const { mostVertices } = budgetFor(graph.counts.taggings);
  const isLarge = KINDS.some((kind) => graph.counts[kind] > mostVertices);
  const degrees = degreeHistograms(graph);
  return {
    ...(PROJECTIONS.some((spec) => needsSampling(degrees, spec, budget)) && { budget }),
    ...(isLarge && { mostVertices }),
  };
}

/** A projection's degrees: of all its vertices, or beyond the limits of a uniform sample. */
export function histogramIn(
  graph: Hypergraph,
  spec: ProjectionSpec,
  { budget, mostVertices = Number.POSITIVE_INFINITY }: Limits,
  random: Random,
): Histogram {
  const count = graph.counts[spec.onto];
  const isSampled =
    count > Math.max(mostVertices, SAMPLE_SIZE) ||
    (budget !== undefined && needsSampling(degreeHistograms(graph), spec, budget));
  if (!isSampled) return measureProjection(graph, spec).histogram;
  // Floyd's method, which needs no list of all the vertices.
  const sample = new Set<number>();
  for (let last = count - SAMPLE_SIZE; last < count; last++) {
    const vertex = random.below(last + 1);
    sample.add(sample.has(vertex) ? last : vertex);
  }
  return measureSample(graph, spec, [...sample]).histogram;
}
