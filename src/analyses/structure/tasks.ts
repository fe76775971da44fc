import { z } from "zod";
import { STRUCTURE_MEASURES } from "../../measure/structure/structure.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { measureData, measureDraws } from "./draws.ts";
import { NULL_MODELS } from "./result.ts";

const value = z.number().nullable();
/** Of the searches for distances, in place of the usual number. */
const sources = part.count.multipleOf(2).optional();
const eachMeasure = <T extends z.ZodType>(result: T) =>
  z.array(result).length(STRUCTURE_MEASURES.length);

export const structureTask = defineTask(
  "measureStructure",
  { seed: part.seed, sources },
  eachMeasure(z.object({ value, margin: z.number().optional(), grain: z.number().optional() })),
  (graph, { seed, sources }) => measureData(graph, seed, sources),
);

export const structureOfDrawsTask = defineTask(
  "structureOfDraws",
  { model: z.enum(NULL_MODELS), ...part.shuffles, sources },
  z.array(z.object({ values: eachMeasure(value), moved: part.share })).min(1),
  measureDraws,
);
