import { type Cdf, CdfThinner } from "../hypergraph/cdf.ts";
import { type Histogram, powerSum } from "../hypergraph/degrees.ts";
import type { ByKind, ProjectionSpec } from "../hypergraph/kinds.ts";
import { type Compound, coefficients, type JointCompound } from "./cauchy.ts";
import { GeneratingFunction } from "./generating-function.ts";
import { addCells, addExact, runningSums, TAIL, trustedCells } from "./listing.ts";
import { withPeaksPlaced } from "./peaks.ts";

export interface PredictedDistribution {
  mean: number;
  cdf: Cdf;
}

/** The bounds on the number of degrees whose probabilities are exact. Powers of two. */
const FEWEST_EXACT = 2 ** 13;
const MOST_EXACT = 2 ** 17;

/** Each coarse lattice has this many cells, and reaches `GROWTH` times as far as the one before. */
const LATTICE_CELLS = 2 ** 12;
const GROWTH = 4;

/** A lattice cannot say where in a cell its mass lies, so no value is given near a heavier one. */
const HEAVY_CELL = 5e-4;

/** x0(y1(s)), or x0(y1(s) z1(s)) with two connecting kinds (Ghoshal et al. 2009, "Projections"). */
export function projectionFunction(
  degrees: ByKind<Histogram>,
  { onto, via }: ProjectionSpec,
): Compound {
  return {
    outer: GeneratingFunction.ofDegrees(degrees[onto]),
    inner: via.map((kind) => GeneratingFunction.ofExcessDegrees(degrees[kind])),
  };
}

/**
 * The paper's formula for a projection's degree distribution. It assumes an infinite, tree-like
 * network, so its degrees may exceed the number of vertices. Up to `MOST_EXACT`, it is exact at
 * every degree that a vertex could really have.
 */
export function predictProjection(
  degrees: ByKind<Histogram>,
  spec: ProjectionSpec,
): PredictedDistribution {
  return predictCompound(projectionFunction(degrees, spec), powerSum(degrees[spec.onto], 0));
}

/** The distribution that a compound generates, exact as far as a degree among `vertices` can go. */
export function predictCompound(compound: Compound, vertices: number): PredictedDistribution {
  const mean = compound.outer.mean * compound.inner.reduce((sum, inner) => sum + inner.mean, 0);
  const exactCount = exactCountFor(vertices);
  return { mean, cdf: withPeaksPlaced(compound, compoundCdf(compound, exactCount), exactCount) };
}

/** How many degrees get exact probabilities, in a projection with this many vertices. */
export function exactCountFor(vertices: number): number {
  const possible = 2 ** Math.ceil(Math.log2(vertices));
  return Math.min(MOST_EXACT, Math.max(FEWEST_EXACT, possible));
}

/** Exact below `exactCount`, a power of two, and within 1e-3 at the degrees listed above it. */
export function compoundCdf(compound: Compound | JointCompound, exactCount: number): Cdf {
  const cdf = new CdfThinner();
  addExact(cdf, compound, exactCount);
  for (let reached = exactCount; cdf.atMost < 1 - TAIL; reached *= GROWTH) {
    const step = (reached * GROWTH) / LATTICE_CELLS;
    const cells = coefficients(compound, LATTICE_CELLS, step);
    const trusted = trustedCells(LATTICE_CELLS, (cell) => Math.abs(cells[cell]) > HEAVY_CELL);
    addCells(cdf, runningSums(cells), trusted, step, reached);
  }
  return cdf.finish();
}
