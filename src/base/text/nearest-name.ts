/** The fewest steps that turn one word into the other. A step adds, drops or changes a letter, or swaps two. */
function editDistance(a: string, b: string): number {
  // steps[i][j] is the distance between the first i letters of a and the first j of b.
  const steps = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    steps[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = steps[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      steps[i][j] = Math.min(changed, steps[i - 1][j] + 1, steps[i][j - 1] + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        steps[i][j] = Math.min(steps[i][j], steps[i - 2][j - 2] + 1);
    }
  }
  return steps[a.length][b.length];
}

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

/**
 * The known name that was probably meant, or undefined if none is near. A name is near if up to a
 * third of it differs, or if it contains the given word. Case, dashes and underscores do not count.
 */
export function nearestName(given: string, known: readonly string[]): string | undefined {
  const word = plain(given);
  return known
    .map((name) => ({ name, distance: editDistance(word, plain(name)) }))
    .filter(
      ({ name, distance }) =>
        distance <= Math.max(1, name.length / 3) || (word.length > 3 && plain(name).includes(word)),
    )
    .sort((a, b) => a.distance - b.distance)[0]?.name;
}
