/** The `count` vertices of highest score above 0. Key hashes break ties, so that numbering does not. */
export function highestScoring(
  scores: Int32Array | Float64Array,
  keyHashes: Int32Array,
  count: number,
): number[] {
  const compare = (a: number, b: number): number =>
    scores[b] - scores[a] ||
    keyHashes[2 * a] - keyHashes[2 * b] ||
    keyHashes[2 * a + 1] - keyHashes[2 * b + 1];
  const best: number[] = [];
  let bar = -1;
  for (let vertex = 0; vertex < scores.length; vertex++) {
    if (scores[vertex] <= 0 || (bar >= 0 && compare(bar, vertex) < 0)) continue;
    if (best.push(vertex) < 2 * count) continue;
    best.sort(compare).length = count;
    bar = best[count - 1];
  }
  return best.sort(compare).slice(0, count);
}
