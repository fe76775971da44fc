/** Longer cells are sentences, and more cells add nothing to the evidence. */
const MOST_WORDS = 30;
const MOST_CELLS = 1000;

/**
 * Whether cells such as "tea milk" are lists, and not phrases such as "green tea". The words of a
 * phrase keep their places. In lists, the same two words turn up in another order, or further apart.
 */
export function spacesSeparate(cells: string[]): boolean {
  const lists = [...new Set(cells)]
    .map((cell) => cell.split(" ").filter(Boolean))
    .filter(({ length }) => length > 1 && length <= MOST_WORDS)
    .slice(0, MOST_CELLS);
  const gaps = new Map<string, number>();
  const hasMovedPair = (words: string[]): boolean => {
    let moved = false;
    for (const [i, first] of words.entries()) {
      for (const [j, second] of words.entries()) {
        if (first >= second) continue;
        const pair = `${first} ${second}`;
        if (!gaps.has(pair)) gaps.set(pair, j - i);
        moved ||= gaps.get(pair) !== j - i;
      }
    }
    return moved;
  };
  return lists.length >= 3 && 4 * lists.filter(hasMovedPair).length >= lists.length;
}
