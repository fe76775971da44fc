// What draws of the `habits` null give each vertex. It has no formula, since it keeps each user's shape.

/** The mean of a vertex's neighbours, and how far one more draw would be from that mean. */
export interface Chance {
  expected: number;
  deviation: number;
}

/** Vertices whose taggings differ by less than a factor of about 1.4 share an estimate of their variance. */
const BANDS_PER_DOUBLING = 2;

const bandOf = (degree: number): number => Math.floor(BANDS_PER_DOUBLING * Math.log2(degree));

/**
 * `draws` has each vertex's neighbours in two draws or more.
 *
 * A few draws can agree by luck, which would give a vertex a huge score. So its variance is taken as at
 * least the mean variance of the vertices with about as many taggings. The mean of n draws is itself
 * uncertain, which adds 1/n of the variance.
 */
export function chanceFromDraws(
  draws: Int32Array[],
  degrees: Int32Array,
): (vertex: number) => Chance {
  const meanOf = (vertex: number): number => {
    let sum = 0;
    for (const draw of draws) sum += draw[vertex];
    return sum / draws.length;
  };
  /** n (n − 1) times the variance. It is a whole number, so no sum depends on the order of vertices. */
  const scatterOf = (vertex: number): number => {
    let [sum, squares] = [0, 0];
    for (const draw of draws) {
      const difference = draw[vertex] - draws[0][vertex];
      sum += difference;
      squares += difference * difference;
    }
    return draws.length * squares - sum * sum;
  };
  const [scatters, members] = [0, 1].map(() => new Float64Array(bandOf(2 ** 31) + 1));
  for (let vertex = 0; vertex < degrees.length; vertex++) {
    const band = bandOf(degrees[vertex]);
    scatters[band] += scatterOf(vertex);
    members[band]++;
  }
  const n = draws.length;
  return (vertex) => {
    const band = bandOf(degrees[vertex]);
    const variance = Math.max(scatterOf(vertex), scatters[band] / members[band]) / (n * (n - 1));
    return { expected: meanOf(vertex), deviation: Math.sqrt(variance * (1 + 1 / n)) };
  };
}
