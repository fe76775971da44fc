import { z } from "zod";
import { PRUNE_RULES, VARIANTS } from "../../prune/rules.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { permutedDistances, permutedFigures } from "./permuted.ts";

const { count, natural, share } = part;

const permuting = { sizes: z.array(count).min(2), rule: z.enum(PRUNE_RULES) };

const figures = z.object({
  multipleTagging: share,
  giantShare: share,
  newTags: natural,
  tagsSoFar: natural,
});

export const permutedFiguresTask = defineTask(
  "permuteDates",
  { ...permuting, ...part.shuffles },
  z.array(z.array(figures)).min(1),
  permutedFigures,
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
