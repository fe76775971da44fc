// How often the random steps are repeated. The graph's `community` must be that of the command, so
// these depend on the number of taggings alone.

const within = (fewest: number, most: number, amount: number): number =>
  Math.max(fewest, Math.min(most, Math.floor(amount)));

/** The runs of Leiden's method that make a consensus. */
export const consensusRuns = (taggings: number): number => within(2, 16, 4_000_000 / taggings);

/** The splits into halves. One is enough where the halves are large. */
export const halfSplits = (taggings: number): number => within(1, 4, 800_000 / taggings);
