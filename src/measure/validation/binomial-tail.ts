/**
 * ln P(S ≥ `least`), where S counts the successes in `trials[i]` independent trials of probability
 * `chances[i]`, for each i. `least` must be above the mean of S.
 *
 * It is the saddle-point approximation exp(K(θ) − θ least) / ((1 − e^−θ) √(2π K″(θ))), with K the
 * cumulant function of S and K′(θ) = least, and never above the numerator, which is Chernoff's bound.
 * Its relative error stays small however far out the tail is, where a normal or Poisson curve is off
 * by orders of magnitude.
 */
export function logTail(chances: Float64Array, trials: Float64Array, least: number): number {
  let [low, high, tilt] = [0, LARGEST_TILT, 0];
  let variance = 0;
  for (let round = 0; round < 100; round++) {
    const odds = Math.exp(tilt);
    let mean = 0;
    variance = 0;
    for (let i = 0; i < chances.length; i++) {
      const tilted = (chances[i] * odds) / (1 + chances[i] * (odds - 1));
      mean += trials[i] * tilted;
      variance += trials[i] * tilted * (1 - tilted);
    }
    // Newton's step on ln K′, which is straight where successes are rare. Else the bracket is halved.
    const step = (Math.log(least / mean) * mean) / variance;
    if (Math.abs(step) < 1e-5 || high - low < 1e-5) break;
    if (mean < least) low = tilt;
    else high = tilt;
    tilt = tilt + step > low && tilt + step < high ? tilt + step : (low + high) / 2;
  }
  const gain = Math.expm1(tilt);
  let bound = -tilt * least;
  for (let i = 0; i < chances.length; i++) bound += trials[i] * Math.log1p(chances[i] * gain);
  const spread = -Math.expm1(-tilt) * Math.sqrt(2 * Math.PI * Math.max(0, variance));
  return Math.min(0, bound - Math.log(Math.max(1, spread)));
}

/** Enough to make the rarest trial certain. Only a sum that needs every trial goes so far. */
const LARGEST_TILT = 60;
