// The one table of what each section gets at each size of data: its draws, and its sample.
// Only counts decide, so every machine does the same work and gets the same result.

import { FEWEST_PERMUTATIONS } from "../judge/rules/change.ts";
import { consensusRuns, halfSplits } from "../measure/communities/repeats.ts";
import { affordable } from "../tasks/batches.ts";

/** A report is brief, usual or full. An analysis that is run by its own command is "alone". */
export type Depth = "brief" | "usual" | "full" | "alone";

/** The columns of the tables: up to so many taggings. */
const SIZES = [100_000, 500_000, 10_000_000, 200_000_000, Number.POSITIVE_INFINITY];

type BySize<Cell> = readonly [Cell, Cell, Cell, Cell, Cell];

/** The same at every size, a value for each of `SIZES`, or a formula of the taggings. */
type Amount = number | BySize<number> | ((taggings: number) => number);

/** A depth that a row leaves out gets the usual amount. */
type Row = { usual: Amount } & Partial<Record<Depth, Amount>>;

/** As many repetitions as hold about `total` taggings in all, within bounds. */
function holding(total: number, fewest: number, most: number): Amount {
  return (taggings) => Math.max(fewest, affordable(total, taggings, most));
}

/** A draw costs about as much as the data's own projections. Large data varies less, and needs fewer. */
const ALWAYS_DRAWN: BySize<number> = [19, 9, 2, 2, 2];

/** With fewer draws, only an enormous difference in loops could be told from chance. */
export const FEWEST_LOOP_DRAWS = 9;

const AMOUNTS = {
  /** For the chance levels of the projections and components. With none, a rule of thumb sets them. */
  verdictDraws: {
    brief: [19, 9, 0, 0, 0],
    usual: [19, 9, 2, 0, 0],
    full: ALWAYS_DRAWN,
    alone: ALWAYS_DRAWN,
  },
  /** Of each null model of the ladder. Draws of huge data hardly differ, so one will do. */
  ladderDraws: { usual: [19, 9, 2, 1, 1], full: ALWAYS_DRAWN, alone: ALWAYS_DRAWN },
  /** Of `topics` with its topics shuffled. They give only a distance, and no verdict. */
  controlDraws: { usual: [4, 2, 1, 1, 1] },
  /** In a draw, a projection with more vertices than this is measured on a sample of them. */
  mostVertices: { usual: 500_000 },
  /** Of each null model, for loops and distances. 19 allow p = 0.05, and 99 allow p = 0.01. */
  loopDraws: {
    usual: holding(1_900_000, FEWEST_LOOP_DRAWS, 19),
    full: holding(3_800_000, FEWEST_LOOP_DRAWS, 19),
    alone: holding(20_000_000, FEWEST_LOOP_DRAWS, 99),
  },
  /**
   * Unless this is 0, the loops get one draw of all the taggings. The draws of a sample of this many
   * taggings then show how much chance varies.
   */
  loopSample: {
    usual: (taggings) => (taggings > SIZES[1] ? Math.max(100_000, taggings / 20) : 0),
    full: 0,
  },
  /** Of `habits`, for each vertex's score. Two will do, since like vertices share their variance. */
  departureDraws: { usual: [9, 5, 2, 2, 2] },
  /** For attribution by pruning. The larger the data, the less the seed moves its parts. */
  pruningSeeds: { usual: [3, 3, 2, 1, 1], full: 3 },
  /** For each curve of percolation. */
  percolationRuns: { usual: holding(400_000, 1, 10) },
  /** The runs of Leiden's method whose consensus gives the topics: 16 up to 250,000 taggings, and down to 2. */
  topicRuns: { usual: consensusRuns },
  /** The splits into halves that test the topics: 4 up to 200,000 taggings, and down to 1. */
  topicSplits: { usual: halfSplits },
  /** The topics are left out if their test of pairs is estimated, from counts, to take longer than this. */
  topicSeconds: { usual: (taggings) => 60 + 3e-5 * taggings, full: Number.POSITIVE_INFINITY },
  /** The timeline is left out if it has more periods than this. */
  mostPeriods: { usual: 40, full: Number.POSITIVE_INFINITY },
  /** For each period. They only show where chance lies, and the rule of thumb says how much it varies. */
  periodDraws: { usual: [2, 1, 1, 1, 1] },
  /** Of the dates, for the timeline's deals by volume. */
  permutations: { usual: holding(400_000, FEWEST_PERMUTATIONS, 199) },
  /** Of each user's own dates. These are cheaper, and more of them find a slighter change. */
  permutationsWithinUsers: { usual: holding(5_000_000, FEWEST_PERMUTATIONS, 199) },
  /** Those deals by volume whose distances from chance are measured too. Two give a range. */
  permutationsWithDistances: { usual: holding(30_000, 2, 5) },
} satisfies Record<string, Row>;

/**
 * The taggings that each field of a usual report is made from. A field that is not listed gets all,
 * such as `thinned`, which stands beside the pruned variant and so must be a subset of the same taggings.
 * "affordable" is all of them, unless a projection is over `--budget`. Then it is the small sample.
 */
const TAGGINGS: Record<string, BySize<"all" | "affordable" | "small" | "large">> = {
  // These go over the data once or twice, so only memory sets their limit. That is lucky for
  // percolation, since a sample falls apart sooner than the whole.
  habits: ["all", "all", "all", "all", "large"],
  attribution: ["all", "all", "all", "all", "large"],
  percolation: ["all", "all", "all", "all", "large"],
  alikeAccounts: ["all", "all", "all", "all", "large"],
  // These do so a few times.
  structure: ["all", "all", "all", "large", "large"],
  topics: ["all", "all", "all", "large", "large"],
  communities: ["all", "all", "all", "large", "large"],
  synonyms: ["all", "all", "all", "large", "large"],
  // These measure every vertex exactly.
  pairs: ["all", "all", "affordable", "large", "large"],
  departures: ["all", "all", "affordable", "large", "large"],
  // This analyses the data dozens of times.
  timeline: ["all", "all", "small", "small", "small"],
};

/** About how many taggings each sample has. */
const SAMPLES = {
  small: (taggings: number) => Math.min(1_000_000, Math.max(200_000, Math.round(taggings / 20))),
  large: () => 5_000_000,
};

export type Budget = { [Name in keyof typeof AMOUNTS]: number };

const columnOf = (taggings: number): number => SIZES.findIndex((most) => taggings <= most);

export function budgetFor(taggings: number, depth: Depth = "alone"): Budget {
  const entries = Object.entries<Row>(AMOUNTS).map(([name, row]) => {
    const amount = row[depth] ?? row.usual;
    if (typeof amount === "function") return [name, amount(taggings)];
    return [name, typeof amount === "number" ? amount : amount[columnOf(taggings)]];
  });
  return Object.fromEntries(entries);
}

/** The size of the sample that a field of a usual report is made from, or nothing if it gets all. */
export function sampleSizeFor(
  field: string,
  taggings: number,
  isOverBudget: boolean,
): number | undefined {
  const cell = TAGGINGS[field]?.[columnOf(taggings)] ?? "all";
  if (cell === "affordable") return isOverBudget ? SAMPLES.small(taggings) : undefined;
  return cell === "all" ? undefined : SAMPLES[cell](taggings);
}

/** At how many of the sizes a field can get all the taggings. */
export function sizesWithAll(field: string): number {
  const row = TAGGINGS[field];
  return row ? row.filter((cell) => cell === "all" || cell === "affordable").length : SIZES.length;
}
