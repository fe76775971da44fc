// One test, over all periods and figures, of whether the data differs from its permutations.
import { mean } from "../../judge/chance-level.ts";
import type { Change, Figures, Tested } from "./periods.ts";
import { TESTED } from "./periods.ts";

/** A period with fewer posts is left out of the test, since a single post can decide its figures. */
export const FEWEST_POSTS = 30;

/** Half of the 5% that is promised, because whole posts cannot always fill a period exactly. */
const LEVEL = 0.025;

/** The fewest permutations with which p can reach that level. */
export const FEWEST_PERMUTATIONS = 39;

/** Added to the spread of a figure, so that a trifle does not count where permutations hardly vary. */
const GRAIN: Record<Tested, number> = { multipleTagging: 0.002, giantShare: 0.002, newTags: 1 };

/**
 * Westfall and Young's test of the maximum. The data and each permutation get a score: how far
 * their most unusual figure lies from the others. If dates are random, the data's score is as
 * likely to have one rank as another, however many periods there are.
 */
export function testChange(
  observed: (Figures & { period: string })[],
  permuted: Figures[][],
  posts: number[],
): Pick<Change, "verdict" | "p" | "beyondVolume"> {
  const tested = [...observed.keys()].filter((index) => posts[index] >= FEWEST_POSTS);
  if (tested.length < 2) return { verdict: "undecided", p: null, beyondVolume: [] };

  const cells = tested.flatMap((index) =>
    TESTED.map((figure) => {
      const values = [observed, ...permuted].map((periods) => periods[index][figure]);
      const [own, ...others] = scoresOf(values, GRAIN[figure]);
      return { period: observed[index].period, figure, own, others };
    }),
  );
  const highest = permuted.map((_, i) =>
    cells.reduce((most, { others }) => Math.max(most, others[i]), 0),
  );
  const pOf = (score: number): number =>
    (highest.filter((other) => other >= score).length + 1) / (permuted.length + 1);

  cells.sort((a, b) => b.own - a.own);
  const beyondVolume = cells
    .filter(({ own }) => pOf(own) <= LEVEL)
    .map(({ period, figure }) => ({ period, figure }));
  return {
    verdict: beyondVolume.length > 0 ? "changed" : "volume",
    p: pOf(cells[0].own),
    beyondVolume,
  };
}

/** How far each value lies from the mean of the others, in units of their standard deviation. */
function scoresOf(values: number[], grain: number): number[] {
  const { length } = values;
  const centre = mean(values);
  const squares = values.reduce((sum, value) => sum + (value - centre) ** 2, 0);
  return values.map((value) => {
    const gap = (Math.abs(value - centre) * length) / (length - 1);
    const ofOthers = Math.max(0, squares - gap * Math.abs(value - centre));
    return gap / (Math.sqrt(ofOthers / (length - 2)) + grain);
  });
}
