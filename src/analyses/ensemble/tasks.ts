import { z } from "zod";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { largestInShuffles, projectShuffles } from "./shuffles.ts";

const { natural } = part;
const shuffles = { ...part.nullModel, ...part.shuffles };

const shuffled = z.object({
  toFiniteSize: z.number(),
  toTheory: z.number(),
  toNull: z.number().optional(),
  quantiles: z.array(natural),
});

export const projectShufflesTask = defineTask(
  "projectShuffles",
  { onto: part.kind, ...shuffles, references: z.array(part.distribution.shape.cdf).optional() },
  z.array(z.array(shuffled).min(1)).min(1),
  (graph, params) => projectShuffles(graph, params.onto, params, params.references),
);

export const largestInShufflesTask = defineTask(
  "largestInShuffles",
  shuffles,
  z.array(z.array(natural)).min(1),
  largestInShuffles,
);
