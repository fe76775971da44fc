/** A task takes repetitions until they hold about this many taggings, which is some seconds of work. */
const TAGGINGS_PER_BATCH = 5_000_000;
const LARGEST_BATCH = 250;

/** Splits repetitions into tasks. Only the data's size decides how, so every runner gets the same tasks. */
export function batchesOf(
  repetitions: number,
  taggings: number,
  perBatch = TAGGINGS_PER_BATCH,
): { from: number; count: number }[] {
  const size = affordable(perBatch, taggings, LARGEST_BATCH);
  return Array.from({ length: Math.ceil(repetitions / size) }, (_, batch) => ({
    from: batch * size,
    count: Math.min(size, repetitions - batch * size),
  }));
}

/** How many passes over the taggings fit into a budget of taggings: at least 1, and at most `most`. */
export function affordable(budget: number, taggings: number, most: number): number {
  return Math.max(1, Math.min(most, Math.floor(budget / taggings)));
}
