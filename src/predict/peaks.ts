import { type Cdf, CdfThinner, DENSE_DEGREES, LARGEST_RISE } from "../hypergraph/cdf.ts";
import { type Compound, coefficients } from "./cauchy.ts";
import { multipliedOut } from "./few-degrees.ts";
import { addCells, addExact, runningSums, TAIL, trustedCells } from "./listing.ts";

/** How far the exact range may grow to take in a peak. A power of two, as is the next. */
const MOST_EXACT_AT_PEAKS = 2 ** 19;
const FINE_CELLS = 2 ** 17;

/** A fine lattice is trusted where one with half as many cells agrees with it this closely. */
const AGREEMENT = 2.5e-4;

/** A run of more untrusted cells than this is listed by its means over blocks of cells. */
const LONGEST_RUN = 256;
const BLOCK = 64;

/**
 * Coarse lattices leave a gap in the list around each narrow peak, and a quantile that falls into
 * one would be read at its far end. This closes the gaps, or narrows them where that would cost too
 * much. `coarse` is exact below `exactCount`, and is returned as it is if it has no such gap.
 */
export function withPeaksPlaced(compound: Compound, coarse: Cdf, exactCount: number): Cdf {
  const gaps = heavyGaps(coarse);
  if (gaps.length === 0) return coarse;
  const terms = multipliedOut(compound);
  if (terms) return listOfTerms(terms);

  const hasGap = (from: number): boolean =>
    gaps.some(([start, end]) => start < 2 * from && end > from);
  let reached = exactCount;
  for (let from = exactCount; from < MOST_EXACT_AT_PEAKS; from *= 2) {
    if (hasGap(from)) reached = 2 * from;
  }
  const cdf = new CdfThinner();
  addExact(cdf, compound, reached);
  const [last] = coarse[coarse.length - 1];
  for (let from = reached; from <= last && cdf.atMost < 1 - TAIL; from *= 2) {
    if (hasGap(from)) addFineLattice(cdf, compound, from);
    else {
      for (const [degree, atMost] of coarse) {
        if (degree >= from && degree < 2 * from) cdf.add(degree, atMost);
      }
    }
  }
  return cdf.finish();
}

/** The ranges of unlisted degrees across which the list rises by more than thinning explains. */
function heavyGaps(cdf: Cdf): [start: number, end: number][] {
  return cdf.slice(1).flatMap(([end, atMost], i): [number, number][] => {
    const [start, before] = cdf[i];
    return end > start + 1 && atMost - before > 2 * LARGEST_RISE ? [[start, end]] : [];
  });
}

function listOfTerms(terms: [degree: number, probability: number][]): Cdf {
  const cdf = new CdfThinner();
  let next = 0;
  let atMost = 0;
  for (const [degree, probability] of terms) {
    for (; next < degree && next <= DENSE_DEGREES; next++) cdf.add(next, atMost);
    // The degree just below shows that the whole step is at this one.
    if (next < degree) cdf.add(degree - 1, atMost);
    atMost += probability;
    cdf.add(degree, atMost);
    next = degree + 1;
    if (degree >= DENSE_DEGREES && atMost > 1 - 1e-9) break;
  }
  return cdf.finish();
}

/** Lists the degrees from `from` to twice that. */
function addFineLattice(cdf: CdfThinner, compound: Compound, from: number): void {
  const step = (2 * from) / FINE_CELLS;
  const sums = runningSums(coefficients(compound, FINE_CELLS, step));
  const wide = runningSums(coefficients(compound, FINE_CELLS / 2, 2 * step));
  // Wide cell j ends in the middle of fine cell 2j + 1.
  const errors = wide.map((sum, j) => Math.abs(sum - (sums[2 * j] + sums[2 * j + 1]) / 2));
  const trusted = trustedCells(FINE_CELLS, (cell) => errors[cell >> 1] > AGREEMENT);
  bridgeLongRuns(sums, trusted);
  addCells(cdf, sums, trusted, step, from);
}

/**
 * A comb of many close peaks leaves no cell trusted across its whole width. The mean over a block is
 * still the distribution's value somewhere near that block, which is enough to place a quantile.
 */
function bridgeLongRuns(sums: Float64Array, trusted: Uint8Array): void {
  for (let start = trusted.indexOf(0); start >= 0; ) {
    const next = trusted.indexOf(1, start);
    const end = next < 0 ? trusted.length : next;
    for (let at = start; end - start > LONGEST_RUN && at + BLOCK <= end; at += BLOCK) {
      const mean = sums.subarray(at, at + BLOCK).reduce((a, b) => a + b) / BLOCK;
      // The list never falls, so a value that rang too high would spoil the trusted ones after it.
      sums[at + BLOCK / 2] = Math.min(mean, next < 0 ? 1 : sums[next]);
      trusted[at + BLOCK / 2] = 1;
    }
    start = trusted.indexOf(0, end);
  }
}
