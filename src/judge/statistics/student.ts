// Student's t distribution, for whole degrees of freedom. Those have a finite series. The library that
// has the general case, stdlib, would add over 200 packages, and a tenth of a second to each command.

/**
 * The probability that |t| is at most √ν tan θ, for ν degrees of freedom. With c = cos θ, it is
 *
 *   sin θ (1 + c²/2 + 3c⁴/8 + ...)              if ν is even, and
 *   2/π (θ + sin θ (c + 2c³/3 + 8c⁵/15 + ...))  if ν is odd.
 *
 * Both series end at the power ν − 2.
 */
function probabilityWithin(angle: number, freedom: number): number {
  const cosine = Math.cos(angle);
  const isOdd = freedom % 2 === 1;
  let sum = 0;
  let term = isOdd ? cosine : 1;
  for (let power = freedom % 2; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** The probability that t exceeds a value. It is exact to about 10⁻¹⁵, so it says nothing below that. */
export function studentTail(value: number, freedom: number): number {
  return (1 - probabilityWithin(Math.atan(value / Math.sqrt(freedom)), freedom)) / 2;
}

/**
 * The value that t exceeds with the probability `tail`, which must be below a half. It is rounded to
 * three decimals, so that no verdict depends on the last bits of a machine's cosine.
 */
export function studentQuantile(tail: number, freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let step = 0; step < 50; step++) {
    const angle = (low + high) / 2;
    if (probabilityWithin(angle, freedom) < 1 - 2 * tail) low = angle;
    else high = angle;
  }
  return Math.round(1000 * Math.sqrt(freedom) * Math.tan(low)) / 1000;
}
