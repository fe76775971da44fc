import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { mix32 } from "./hash.ts";

/** A source of randomness. Every function that needs one takes it as an argument. */
export interface Random {
  /** Uniform on 0 to `bound` − 1. */
  below(bound: number): number;
  /** Uniform on [0, 1). */
  unit(): number;
}

export function seededRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  // The first outputs follow the seed closely; a jump leaves them behind.
  generator.jump();
  return {
    // A fraction of 53 bits is even to one part in four million for any 32-bit bound, and spares the
    // divisions of rejection sampling, which were much of a shuffle's time.
    below: (bound) =>
      Math.floor(
        ((generator.next() >>> 0) * 2 ** 21 + (generator.next() >>> 11)) * 2 ** -53 * bound,
      ),
    unit: () => (generator.next() >>> 0) / 2 ** 32,
  };
}

/** One of many independent sources under a seed, so that work can be split without changing it. */
export function randomStream(seed: number, stream: number): Random {
  return seededRandom(mix32(mix32(seed) + mix32(~stream)));
}

/** Fisher and Yates's shuffle, in place. */
export function shuffle(values: Int32Array, random: Random): void {
  for (let i = values.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    const value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
}

/**
 * The same in half the time, from 32 random bits a step. Some places are then likelier than others, by
 * one part in 4,000 for a million values. That does for a prediction, but not for an exact test.
 */
export function quickShuffle(values: Int32Array, random: Random): void {
  for (let i = values.length - 1; i > 0; i--) {
    const j = Math.floor(random.unit() * (i + 1));
    const value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
}
