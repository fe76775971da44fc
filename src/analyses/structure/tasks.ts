import { z } from "zod";
import { STRUCTURE_MEASURES } from "../../measure/structure.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { measureData, measureDraws } from "./draws.ts";
import { NULL_MODELS } from "./result.ts";

const value = z.number().nullable();
const eachMeasure = <T extends z.ZodType>(result: T) =>
  z.array(result).length(STRUCTURE_MEASURES.length);

export const structureTask = defineTask(
  "measureStructure",
  { seed: part.seed },
  eachMeasure(z.object({ value, margin: z.number().optional(), grain: z.number().optional() })),
  (graph, { seed }) => measureData(graph, seed),
);

export const structureOfDrawsTask = defineTask(
  "structureOfDraws",
  { model: z.enum(NULL_MODELS), ...part.shuffles },
  z.array(z.object({ values: eachMeasure(value), moved: part.share })).min(1),
  measureDraws,
);
