import type { Links } from "./links.ts";

/** Vertices whose numbers of partners differ by less than this ratio are treated as alike. */
const BAND_RATIO = 1.1;
const FITTING_STEPS = 20;

/** Vertices of one kind with about the same number of partners. */
interface Band {
  vertices: number;
  /** Their mean number of partners. */
  partners: number;
  /** Two vertices with the pulls a and b are linked with the chance 1 − exp(−ab). */
  pull: number;
}

/**
 * The weight of loops that chance gives to vertices with these numbers of partners, or 0 if they
 * can form none. See `measureClosure` for loops and their weights.
 *
 * In random data, two vertices share a Poisson number of taggings, and are linked if that is not 0.
 * The pulls are fitted so that this gives each vertex its number of partners. A hub that is linked
 * to nearly everyone is thus allowed for, and repeated taggings play no part.
 */
export function expectedLoops({ starts, isFirst }: Links): number {
  const [firsts, seconds] = [1, 0].map((side) => bandsOf(starts, isFirst, side));
  for (let step = 0; step < FITTING_STEPS; step++) {
    for (const band of firsts) refit(band, seconds);
    for (const band of seconds) refit(band, firsts);
  }
  const firstWeights = firsts.map((band) => cornerWeight(band, seconds));
  const secondWeights = seconds.map((band) => cornerWeight(band, firsts));
  const chances = firsts.map((band) => Float64Array.from(seconds, (to) => linkChance(band, to)));
  let total = 0;
  for (let i = 0; i < firsts.length; i++) {
    for (let j = 0; j <= i; j++) {
      // Two vertices of the first kind close a loop with each pair of their common partners.
      let sum = 0;
      let squares = 0;
      let corners = 0;
      for (let k = 0; k < seconds.length; k++) {
        const common = secondWeights[k] * chances[i][k] * chances[j][k];
        sum += seconds[k].vertices * common;
        squares += seconds[k].vertices * common * common;
        if (common > 0) corners += seconds[k].vertices;
      }
      if (corners < 2) continue;
      const { vertices } = firsts[i];
      const pairs = i === j ? (vertices * (vertices - 1)) / 2 : vertices * firsts[j].vertices;
      total += (pairs * firstWeights[i] * firstWeights[j] * (sum * sum - squares)) / 2;
    }
  }
  return total;
}

function bandsOf(starts: Int32Array, isFirst: Uint8Array, side: number): Band[] {
  const vertices: number[] = [];
  const links: number[] = [];
  for (let vertex = 0; vertex < isFirst.length; vertex++) {
    const partners = starts[vertex + 1] - starts[vertex];
    if (partners === 0 || isFirst[vertex] !== side) continue;
    const band = Math.floor(Math.log(partners) / Math.log(BAND_RATIO));
    vertices[band] = (vertices[band] ?? 0) + 1;
    links[band] = (links[band] ?? 0) + partners;
  }
  const scale = Math.sqrt(starts[isFirst.length] / 2);
  return vertices.flatMap((count, band) => {
    const partners = links[band] / count;
    return { vertices: count, partners, pull: partners / scale };
  });
}

function linkChance(first: Band, second: Band): number {
  return 1 - Math.exp(-first.pull * second.pull);
}

/** A step of Newton's method. It is bounded, as a vertex linked to everyone has no finite pull. */
function refit(band: Band, others: Band[]): void {
  let partners = 0;
  let slope = Number.MIN_VALUE;
  for (const other of others) {
    const chance = linkChance(band, other);
    partners += other.vertices * chance;
    slope += other.vertices * other.pull * (1 - chance);
  }
  const pull = band.pull + (band.partners - partners) / slope;
  band.pull = Math.min(2 * band.pull, Math.max(band.pull / 2, pull));
}

/**
 * A corner of a loop weighs 1/k, for k partners. It has exactly k(k − 1) ordered pairs of links,
 * and independent links would give it more, so the weight is scaled to make up for that.
 */
function cornerWeight(band: Band, others: Band[]): number {
  if (band.partners === 1) return 0;
  let sum = 0;
  let squares = 0;
  for (const other of others) {
    const chance = linkChance(band, other);
    sum += other.vertices * chance;
    squares += other.vertices * chance * chance;
  }
  return (band.partners - 1) / (sum * sum - squares);
}
