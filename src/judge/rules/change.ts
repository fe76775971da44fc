// Whether a timeline shows a change, and of what kind. Three tests hold the data against deals of its dates:
//
//   volume      sittings go to any period       Do the periods differ by more than their sizes explain?
//   turnover    the same deals                  Were different people active at different times?
//   same users  a user's sittings swap dates    Did the same people come to tag differently?
import { mean, total } from "../statistics/summary.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** The figures of a period that are cheap enough to be tested against many deals by volume. */
export const TESTED = ["multipleTagging", "giantShare", "newTags"] as const;

export type Tested = (typeof TESTED)[number];

/** How people tag. Each figure is a mean over sittings. */
export interface Manner {
  /** In this period and all later ones. */
  tagsPerPost: number;
  /** The share of a sitting's tags that no earlier period has. */
  newTagShare: number;
  /** The share of a sitting's tags that its user has in another sitting of the period. */
  reusedTagShare: number;
}

export const MANNER = ["tagsPerPost", "newTagShare", "reusedTagShare"] as const;

/** Do the periods differ by more than their sizes explain? */
export interface JudgedChange {
  /** "undecided" unless two periods have enough sittings, or enough posts where those are dealt. */
  verdict: "changed" | "volume" | "undecided";
  /** Of all tested figures and periods together. Null if the verdict is "undecided". */
  p: number | null;
  /** The figures that volume alone does not explain, the clearest first. */
  beyondVolume: { period: string; figure: Tested }[];
}

/** Do the same users tag differently in different periods? */
export interface JudgedManner {
  /** "slight" if no difference is large enough to matter. "undecided" if too few sittings can swap dates. */
  verdict: "changed" | "slight" | "steady" | "undecided";
  /** Of all figures and periods together. Null if the verdict is "undecided". */
  p: number | null;
  /** Those behind the verdict, the clearest first. `expected` is the mean of the deals. */
  differences: { period: string; figure: keyof Manner; observed: number; expected: number }[];
}

/**
 * What the tests show together: the same users tag differently; the periods differ, and the only
 * cause that shows is a turnover of users; no change shows beyond volume; or one cannot tell.
 */
export type Conclusion = "tagging" | "turnover" | "none" | "unknown";

const { level, fewestSittings, fewestCompared, comparedShare, oneDate, grain, matters } =
  THRESHOLDS.change;

/** The fewest permutations with which p can reach the level. */
export const FEWEST_PERMUTATIONS = Math.round(1 / level) - 1;

/** `dealt` has the number of sittings in each period, or of posts where those were dealt. */
export function testChange(
  observed: (Record<Tested, number> & { period: string })[],
  permuted: Record<Tested, number>[][],
  dealt: number[],
): JudgedChange {
  const tested = [...observed.keys()].filter((index) => dealt[index] >= fewestSittings);
  if (tested.length < 2) return { verdict: "undecided", p: null, beyondVolume: [] };
  const { p, unusual } = testOfMaximum(observed, permuted, tested, TESTED);
  const beyondVolume = unusual.map(({ period, figure }) => ({ period, figure }));
  return { verdict: unusual.length > 0 ? "changed" : "volume", p, beyondVolume };
}

/** Of each period's `sittings`, the `compared` ones can swap dates. */
export function testManner(
  observed: (Manner & { period: string })[],
  permuted: Manner[][],
  { sittings, compared }: { sittings: number[]; compared: number[] },
): JudgedManner {
  const undecided: JudgedManner = { verdict: "undecided", p: null, differences: [] };
  const tested = [...observed.keys()].filter((index) => compared[index] >= fewestCompared);
  if (tested.length < 2) return undecided;
  const { p, unusual } = testOfMaximum(observed, permuted, tested, MANNER);
  const large = unusual.filter(
    (cell) => Math.abs(cell.observed - cell.expected) >= matters[cell.figure],
  );
  if (large.length > 0) return { verdict: "changed", p, differences: large };
  if (unusual.length > 0) return { verdict: "slight", p, differences: unusual };
  // A few sittings can show that something changed, but cannot vouch for all the others.
  if (mean(compared) < comparedShare * mean(sittings)) return undecided;
  return { verdict: "steady", p, differences: [] };
}

/**
 * Users who come and go are each in few periods, so the periods have fewer users than their deals.
 * Each number is the users of all periods, added up.
 */
export function testTurnover(observed: number, permuted: number[]): { shows: boolean; p: number } {
  const p = (permuted.filter((users) => users <= observed).length + 1) / (permuted.length + 1);
  return { shows: p <= level, p };
}

export function concluded(
  volume: JudgedChange["verdict"],
  sameUsers: JudgedManner["verdict"],
  hasTurnover: boolean,
): Conclusion {
  if (sameUsers === "changed") return "tagging";
  if (volume === "volume") return "none";
  return volume === "changed" && sameUsers === "steady" && hasTurnover ? "turnover" : "unknown";
}

/** Whether nearly all taggings are on the busiest day of their month or year. Each list has one span's days. */
export function isOneDateEach(spans: number[][]): boolean {
  return total(spans.map((days) => Math.max(...days))) >= oneDate * total(spans.flat());
}

/**
 * Westfall and Young's test of the maximum. The data and each permutation get a score: how far
 * their most unusual figure lies from the others. If dates are random, the data's score is as
 * likely to have one rank as another, however many periods there are.
 */
function testOfMaximum<Figure extends keyof typeof grain>(
  observed: (Record<Figure, number> & { period: string })[],
  permuted: Record<Figure, number>[][],
  tested: number[],
  figures: readonly Figure[],
) {
  const cells = tested.flatMap((index) =>
    figures.map((figure) => {
      const value: number = observed[index][figure];
      const dealt = permuted.map((periods) => periods[index][figure]);
      const [own, ...others] = scoresOf([value, ...dealt], grain[figure]);
      const { period } = observed[index];
      return { own, others, cell: { period, figure, observed: value, expected: mean(dealt) } };
    }),
  );
  const highest = permuted.map((_, i) =>
    cells.reduce((most, { others }) => Math.max(most, others[i]), 0),
  );
  const pOf = (score: number): number =>
    (highest.filter((other) => other >= score).length + 1) / (permuted.length + 1);

  cells.sort((a, b) => b.own - a.own);
  return {
    p: pOf(cells[0].own),
    unusual: cells.filter(({ own }) => pOf(own) <= level).map(({ cell }) => cell),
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
