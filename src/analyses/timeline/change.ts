// Deals the dates in both ways, and puts the tests of change together.
import { concluded, testChange, testManner, testTurnover } from "../../judge/rules/change.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import { total } from "../../judge/statistics/summary.ts";
import { batchesOf } from "../../tasks/batches.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { budgetFor } from "../budget.ts";
import type { Dealing } from "./dealing.ts";
import type { Change, Figures, WholePeriod } from "./periods.ts";
import { mannersTask, permutedFiguresTask } from "./tasks.ts";

/** About a second of work. */
const TAGGINGS_PER_TASK = 3_000_000;
/** Each task carries the day of every post, and is stored with its result. So large data gets few tasks. */
const FEWEST_DEALS_PER_TASK = 5;

/** `permuted` has the figures of each period in each deal by volume. */
export async function changeOf(
  { snapshot, byVolume, withinUsers, cost, postsPerPeriod, facts }: Dealing,
  periods: WholePeriod[],
  run: RunTask,
): Promise<{ change: Omit<Change, "withDistances">; permuted: Figures[][] }> {
  const { permutations, permutationsWithinUsers } = budgetFor(cost);
  const perTask = Math.max(TAGGINGS_PER_TASK, FEWEST_DEALS_PER_TASK * cost);
  const [manners, ...batches] = await Promise.all([
    run(snapshot, mannersTask, { ...withinUsers, count: permutationsWithinUsers }),
    ...batchesOf(permutations, cost, perTask).map((range) =>
      run(snapshot, permutedFiguresTask, { ...byVolume, ...range }),
    ),
  ]);
  const permuted = batches.flat();

  const labelled = manners.observed.map((manner, i) => ({ ...manner, period: periods[i].period }));
  const manner = testManner(labelled, manners.permuted, manners);
  const dealt = facts.keepsSittings ? manners.sittings : postsPerPeriod;
  const volume = testChange(periods, permuted, dealt);
  const users = snapshot.graph.counts.user;
  // Dealt alone, the posts of an album would spread their user over the periods, and feign a turnover.
  const turnover =
    facts.keepsSittings && volume.verdict !== "undecided" && users > 1
      ? testTurnover(
          total(periods.map(({ counts }) => counts.user)),
          permuted.map((deal) => total(deal.map((period) => period.users))),
        )
      : null;
  const change = {
    conclusion: concluded(volume.verdict, manner.verdict, turnover?.shows ?? false),
    level: THRESHOLDS.change.level,
    ...volume,
    ...facts,
    permutations,
    sittings: total(manners.sittings),
    users,
    turnover,
    sameUsers: {
      ...manner,
      users: manners.users,
      sittings: total(manners.compared),
      permutations: permutationsWithinUsers,
    },
  };
  return { change, permuted };
}
