// How good a division is, by measures that share no code with the product.

function tally(labels) {
  const counts = new Map();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts.values()];
}

const entropy = (labels) =>
  tally(labels).reduce((sum, n) => sum - (n / labels.length) * Math.log(n / labels.length), 0);

/** Normalised mutual information: 2 I / (H₁ + H₂). It is 1 for the same division, and near 0 for unrelated ones. */
export function agreementOf(first, second) {
  const apart = entropy(first) + entropy(second);
  return (2 * (apart - entropy(Array.from(first, (label, i) => `${label} ${second[i]}`)))) / apart;
}

/**
 * The share of the variance in the films' genre indicators that their labels explain, less what
 * shuffled labels explain. For g groups of n films, that is (g − 1)/(n − 1) on average.
 */
export function genresExplained(labels, genresOfFilms) {
  const groups = new Map();
  for (const [film, genres] of genresOfFilms.entries()) {
    if (!groups.has(labels[film])) groups.set(labels[film], []);
    groups.get(labels[film]).push(genres);
  }
  const squares = (films) =>
    tally(films.flat()).reduce((sum, n) => sum + n - n ** 2 / films.length, 0);
  const within = [...groups.values()].reduce((sum, films) => sum + squares(films), 0);
  return 1 - within / squares(genresOfFilms) - (groups.size - 1) / (genresOfFilms.length - 1);
}
