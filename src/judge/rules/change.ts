// One test, over all periods and figures, of whether the data differs from permutations of its dates.
import { mean } from "../statistics/summary.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** The figures that are cheap enough to be tested against many permutations of the dates. */
export const TESTED = ["multipleTagging", "giantShare", "newTags"] as const;

export type Tested = (typeof TESTED)[number];

/** Do the periods differ by more than their sizes explain? */
export interface JudgedChange {
  /** "undecided" unless two periods have enough posts. */
  verdict: "changed" | "volume" | "undecided";
  /** Of all tested figures and periods together. Null if the verdict is "undecided". */
  p: number | null;
  /** The figures that volume alone does not explain, the clearest first. */
  beyondVolume: { period: string; figure: Tested }[];
}

const { level, fewestPosts, grain } = THRESHOLDS.change;

/** The fewest permutations with which p can reach the level. */
export const FEWEST_PERMUTATIONS = Math.round(1 / level) - 1;

/**
 * Westfall and Young's test of the maximum. The data and each permutation get a score: how far
 * their most unusual figure lies from the others. If dates are random, the data's score is as
 * likely to have one rank as another, however many periods there are.
 */
export function testChange(
  observed: (Record<Tested, number> & { period: string })[],
  permuted: Record<Tested, number>[][],
  posts: number[],
): JudgedChange {
  const tested = [...observed.keys()].filter((index) => posts[index] >= fewestPosts);
  if (tested.length < 2) return { verdict: "undecided", p: null, beyondVolume: [] };

  const cells = tested.flatMap((index) =>
    TESTED.map((figure) => {
      const values = [observed, ...permuted].map((periods) => periods[index][figure]);
      const [own, ...others] = scoresOf(values, grain[figure]);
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
    .filter(({ own }) => pOf(own) <= level)
    .map(({ period, figure }) => ({ period, figure }));
  return {
    verdict: beyondVolume.length > 0 ? "changed" : "volume",
    p: pOf(cells[0].own),
    beyondVolume,
  };
}

/** How far each value lies from the mean of the others, in units of their standard deviation. */
function scoresOf(values: number[], least: number): number[] {
  const { length } = values;
  const centre = mean(values);
  const squares = values.reduce((sum, value) => sum + (value - centre) ** 2, 0);
  return values.map((value) => {
    const gap = (Math.abs(value - centre) * length) / (length - 1);
    const ofOthers = Math.max(0, squares - gap * Math.abs(value - centre));
    return gap / (Math.sqrt(ofOthers / (length - 2)) + least);
  });
}
