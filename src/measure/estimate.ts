/** A figure, or null where it is undefined. Only a sampled one has a `margin`: half its 95% interval. */
export interface Estimate {
  value: number | null;
  margin?: number;
  /** For a figure that counts rare things: about the most that one of them adds to it. */
  grain?: number;
}

/**
 * The 95% margin of a sum of independent parts that were each sampled twice, with both samples
 * added. `differences` has the first sample less the second, for each part.
 */
export function marginOf(differences: Float64Array): number {
  let squares = 0;
  let fourths = 0;
  for (let i = 0; i < differences.length; i++) {
    squares += differences[i] ** 2;
    fourths += differences[i] ** 4;
  }
  if (squares === 0) return 0;
  // Where a few parts hold most of the error, it is itself uncertain. The normal distribution's 1.96
  // then grows to about Student's t, with Satterthwaite's degrees of freedom.
  const freedom = squares ** 2 / fourths;
  return (1.96 + 2.5 / freedom) * Math.sqrt(squares);
}

/**
 * With 95% confidence, the cumulative distribution of a uniform sample of this size is nowhere further
 * than this from that of the whole (Dvoretzky, Kiefer and Wolfowitz).
 */
export function bandOfSample(size: number): number {
  return Math.sqrt(Math.log(2 / 0.05) / (2 * size));
}

export function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}
