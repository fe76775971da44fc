import { z } from "zod";
import { randomStream } from "../../base/random.ts";
import { measureStructure, STRUCTURE_MEASURES } from "../../measure/structure/structure.ts";
import { seed, sources } from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

const estimate = z.object({
  value: z.number().nullable(),
  margin: z.number().optional(),
  grain: z.number().optional(),
});

export const structureTask = defineTask(
  "measureStructure",
  { seed, sources },
  z.array(estimate).length(STRUCTURE_MEASURES.length),
  (graph, { seed, sources }) => measureStructure(graph, randomStream(seed, 0), sources),
);
