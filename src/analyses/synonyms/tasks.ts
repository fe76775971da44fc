import { z } from "zod";
import { natural } from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { matchByUse } from "./use.ts";

const match = z.object({
  from: natural,
  to: natural,
  score: z.number(),
  sharedResources: natural,
  sharedUsers: natural,
  resourceCosine: z.number(),
  companyCosine: z.number(),
  userCosine: z.number(),
});

export const useTask = defineTask(
  "matchTagsByUse",
  {},
  z.object({ compared: natural, matches: z.array(match) }),
  (graph) => matchByUse(graph),
);
