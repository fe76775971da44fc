/**
 * ln P(X ≥ `least`) for a Poisson variable X. `least` must be above its `mean`, which must be above 0.
 *
 * The first term, e^−mean mean^least / least!, is taken in logarithms, since it is often too small for
 * a number. The others are summed as multiples of it, and each is smaller than the one before.
 */
export function logPoissonTail(mean: number, least: number): number {
  let sum = 1;
  for (let count = least + 1, term = 1; term > 1e-16; count++) {
    term *= mean / count;
    sum += term;
  }
  return least * Math.log(mean) - mean - logFactorial(least) + Math.log(sum);
}

/** From here on, Stirling's series is right to 12 decimals. */
const SMALLEST_BY_SERIES = 20;

function logFactorial(n: number): number {
  if (n < SMALLEST_BY_SERIES) {
    let product = 1;
    for (let factor = 2; factor <= n; factor++) product *= factor;
    return Math.log(product);
  }
  const correction = (1 / 12 - (1 / 360 - 1 / (1260 * n * n)) / (n * n)) / n;
  return n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + correction;
}
