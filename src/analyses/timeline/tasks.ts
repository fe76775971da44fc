import { z } from "zod";
import { seededRandom } from "../../base/random.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { measureComponents } from "../../measure/components/components.ts";
import { pruneAtRandom } from "../../prune/at-random.ts";
import { PRUNE_RULES, VARIANTS } from "../../prune/rules.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { measureManners } from "./manner.ts";
import { permutedDistances, permutedFigures } from "./permuted.ts";
import { sharesOf } from "./split.ts";

const { count, natural, share } = part;

const permuting = {
  sizes: z.array(count).min(2),
  days: z.string().optional(),
  rule: z.enum(PRUNE_RULES),
};

const figures = z.object({
  multipleTagging: share,
  giantShare: share,
  newTags: natural,
  tagsSoFar: natural,
});

/** Of the taggings of one period, which must be numbered in the order of `inKeyOrder`. */
export const sharesTask = defineTask(
  "measureShares",
  { rule: permuting.rule, seed: part.seed },
  figures.pick({ multipleTagging: true, giantShare: true }),
  (graph, { rule, seed }) => {
    const kept = pruneAtRandom(graph, rule, seededRandom(seed)).counts.taggings;
    return sharesOf(graph, kept, measureComponents(graph, KINDS));
  },
);

export const permutedFiguresTask = defineTask(
  "permuteDates",
  { ...permuting, ...part.shuffles },
  z.array(z.array(figures.extend({ users: count }))).min(1),
  permutedFigures,
);

const manners = z.array(
  z.object({ tagsPerPost: z.number(), newTagShare: share, reusedTagShare: share }),
);

export const mannersTask = defineTask(
  "permuteOwnDates",
  { days: z.string(), daysPerPeriod: z.array(count).min(2), seed: part.seed, count },
  z.object({
    observed: manners,
    permuted: z.array(manners),
    sittings: z.array(natural),
    compared: z.array(natural),
    users: natural,
  }),
  measureManners,
);

export const permutedDistancesTask = defineTask(
  "distancesOfPermutedDates",
  {
    ...permuting,
    seed: part.seed,
    permutation: natural,
    variant: z.enum(VARIANTS),
    wanted: z.array(z.boolean()),
  },
  z.array(z.number().nullable()).min(2),
  permutedDistances,
);
