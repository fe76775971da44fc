import { z } from "zod";
import { seededRandom } from "../../base/random.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import { findAlikeGroups } from "../../measure/alike/groups.ts";
import { natural, seed } from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

const group = z.object({
  users: z.array(natural).min(2),
  common: z.object({ taggings: natural, resources: natural }),
});

/** The groups of accounts whose taggings are nearly the same. The data must be `inKeyOrder`. */
export const alikeTask = defineTask(
  "findAlikeAccounts",
  { seed },
  z.object({ compared: natural, groups: z.array(group) }),
  (graph, params) => findAlikeGroups(graph, THRESHOLDS.alike, seededRandom(params.seed)),
);
