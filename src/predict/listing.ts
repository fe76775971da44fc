import { type CdfThinner, DENSE_DEGREES } from "../hypergraph/cdf.ts";
import type { JointCompound } from "./cauchy.ts";
import { type Compound, coefficients } from "./cauchy.ts";

/** A list ends when less than this lies beyond it. */
export const TAIL = 1e-4;

/** A lattice's error at a narrow peak spreads over this many cells on either side. */
const RINGING_CELLS = 32;

/** Lists the exact distribution below `count`, a power of two. */
export function addExact(cdf: CdfThinner, compound: Compound | JointCompound, count: number): void {
  const exact = coefficients(compound, count);
  let atMost = 0;
  for (let degree = 0; degree < count; degree++) {
    atMost += exact[degree];
    cdf.add(degree, atMost);
    if (degree >= DENSE_DEGREES && atMost > 1 - 1e-9) break;
  }
}

/** Marks with 1 the cells that are not near one in doubt. */
export function trustedCells(count: number, isInDoubt: (cell: number) => boolean): Uint8Array {
  const trusted = new Uint8Array(count).fill(1);
  for (let cell = 0; cell < count; cell++) {
    if (!isInDoubt(cell)) continue;
    trusted.fill(0, Math.max(0, cell - RINGING_CELLS), cell + RINGING_CELLS + 1);
  }
  return trusted;
}

export function runningSums(cells: Float64Array): Float64Array {
  const sums = cells.slice();
  for (let cell = 1; cell < sums.length; cell++) sums[cell] += sums[cell - 1];
  return sums;
}

/** Lists a lattice's running sums at its trusted cells, from the degree `from`. */
export function addCells(
  cdf: CdfThinner,
  sums: Float64Array,
  trusted: Uint8Array,
  step: number,
  from: number,
): void {
  for (let cell = 0; cell < sums.length && cdf.atMost < 1 - TAIL; cell++) {
    const degree = cell * step + Math.floor((step - 1) / 2);
    if (degree >= from && trusted[cell]) cdf.add(degree, sums[cell]);
  }
}
