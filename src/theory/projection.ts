import { type Cdf, CdfThinner, DENSE_DEGREES } from "../hypergraph/cdf.ts";
import { type Histogram, powerSum } from "../hypergraph/degrees.ts";
import type { ByKind, ProjectionSpec } from "../hypergraph/kinds.ts";
import { type Compound, coefficients, type JointCompound } from "./cauchy.ts";
import { GeneratingFunction } from "./generating-function.ts";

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
const RINGING_CELLS = 32;

/** The list ends when less than this lies beyond it. */
const TAIL = 1e-4;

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
  return { mean, cdf: compoundCdf(compound, exactCountFor(vertices)) };
}

/** How many degrees get exact probabilities, in a projection with this many vertices. */
export function exactCountFor(vertices: number): number {
  const possible = 2 ** Math.ceil(Math.log2(vertices));
  return Math.min(MOST_EXACT, Math.max(FEWEST_EXACT, possible));
}

/** Exact below `exactCount`, a power of two, and within 1e-3 at the degrees listed above it. */
export function compoundCdf(compound: Compound | JointCompound, exactCount: number): Cdf {
  const cdf = new CdfThinner();
  const exact = coefficients(compound, exactCount);
  let atMost = 0;
  for (let degree = 0; degree < exactCount; degree++) {
    atMost += exact[degree];
    cdf.add(degree, atMost);
    if (degree >= DENSE_DEGREES && atMost > 1 - 1e-9) break;
  }
  for (let reached = exactCount; cdf.atMost < 1 - TAIL; reached *= GROWTH) {
    addLattice(cdf, compound, reached);
  }
  return cdf.finish();
}

function addLattice(cdf: CdfThinner, compound: Compound | JointCompound, from: number): void {
  const step = (from * GROWTH) / LATTICE_CELLS;
  const cells = coefficients(compound, LATTICE_CELLS, step);
  const trusted = new Uint8Array(LATTICE_CELLS).fill(1);
  cells.forEach((mass, cell) => {
    if (Math.abs(mass) <= HEAVY_CELL) return;
    trusted.fill(0, Math.max(0, cell - RINGING_CELLS), cell + RINGING_CELLS + 1);
  });
  let atMost = 0;
  for (let cell = 0; cell < LATTICE_CELLS && cdf.atMost < 1 - TAIL; cell++) {
    atMost += cells[cell];
    const degree = cell * step + Math.floor((step - 1) / 2);
    if (degree >= from && trusted[cell]) cdf.add(degree, atMost);
  }
}
