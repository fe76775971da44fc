// The one loop that makes draws, and the random numbers that each draw gets.

import { type Random, randomStream } from "../base/random.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";

/**
 * A seed has several series of draws, which are independent of each other. An exact p-value needs
 * that: its `shuffles` are held against a curve that is made from the draws for `verdicts`.
 */
export const SERIES = ["verdicts", "shuffles", "loops"] as const;

export type Series = (typeof SERIES)[number];

/** Some draws of one series, by number. A draw is the same in whichever range it is made. */
export interface DrawRange {
  series: Series;
  seed: number;
  from: number;
  count: number;
}

/** Far more streams than any number of draws takes. */
const STREAMS_PER_BLOCK = 2 ** 24;

/**
 * The random stream of a draw, from its number and its model's `stream`. These define what a seed
 * means, and so they do not change. None depends on which other models there are.
 */
const STREAMS: Record<Series, (draw: number, model: number) => number> = {
  verdicts: (draw) => -1 - draw,
  shuffles: (draw) => draw,
  // Stream 0 is for measuring the data. Two models take turns in each block of streams.
  loops: (draw, model) => 1 + 2 * draw + (model % 2) + (model >> 1) * STREAMS_PER_BLOCK,
};

/** A null model, or another way to deal the data again, such as a permutation of its dates. */
interface Dealer<Dealt> {
  stream: number;
  draw(data: Hypergraph, random: Random): Dealt;
}

/** The random numbers for what is done with a draw. */
export interface Randomness {
  /** Goes on where the draw stopped. */
  random: Random;
  /** For samples of vertices. Each call gives the same numbers, whatever else was done with the draw. */
  forSamples(): Random;
}

/** Makes each draw once, and keeps only what `measure` gives. So one draw is in memory at a time. */
export function measureEachDraw<Dealt, Measured>(
  dealer: Dealer<Dealt>,
  data: Hypergraph,
  { series, seed, from, count }: DrawRange,
  measure: (dealt: Dealt, randomness: Randomness) => Measured,
): Measured[] {
  return Array.from({ length: count }, (_, i) => {
    const stream = STREAMS[series](from + i, dealer.stream);
    const random = randomStream(seed, stream);
    const forSamples = (): Random => randomStream(~seed, stream);
    return measure(dealer.draw(data, random), { random, forSamples });
  });
}
