import { z } from "zod";
import { seededRandom } from "../../base/random.ts";
import { PROJECTIONS } from "../../hypergraph/kinds.ts";
import { pruneAtRandom } from "../../prune/at-random.ts";
import { PRUNE_RULES } from "../../prune/rules.ts";
import { effort, seed } from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { distancesIn } from "../chance/distances.ts";
import { LIMITS } from "../chance/vertex-sample.ts";

/**
 * Prunes the raw taggings, which must be `inKeyOrder`, and gives the nine distances from chance that
 * are left. `choices` seeds the pruning, and `seed` the predictions.
 */
export const prunedDistancesTask = defineTask(
  "distancesAfterPruning",
  { rule: z.enum(PRUNE_RULES), choices: seed, seed, effort, ...LIMITS },
  z.array(z.number()).length(PROJECTIONS.length),
  (raw, { rule, choices, ...params }) =>
    distancesIn(pruneAtRandom(raw, rule, seededRandom(choices)), params),
);
