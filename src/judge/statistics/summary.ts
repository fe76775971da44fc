export function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function mean(values: number[]): number {
  return total(values) / values.length;
}

/** The range that holds at least 95% of the values, with as many left out at either end. */
export function centralRange(values: number[]): [low: number, high: number] {
  const sorted = values.toSorted((a, b) => a - b);
  const outside = Math.floor(sorted.length / 40);
  return [sorted[outside], sorted[sorted.length - 1 - outside]];
}

/**
 * The standard deviation of the difference between one more value and the mean of these n values.
 * That is s√(1 + 1/n), since the mean has an error of its own. It needs two values or more.
 */
export function spreadOfNext(values: number[]): number {
  const centre = mean(values);
  const squares = values.reduce((sum, value) => sum + (value - centre) ** 2, 0);
  return Math.sqrt((squares / (values.length - 1)) * (1 + 1 / values.length));
}
