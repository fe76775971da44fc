import { z } from "zod";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { largestInShuffles, projectShuffles } from "./shuffles.ts";

const { natural, shuffles } = part;

const shuffled = z.object({
  toFiniteSize: z.number(),
  toTheory: z.number(),
  quantiles: z.array(natural),
});

export const projectShufflesTask = defineTask(
  "projectShuffles",
  { onto: part.kind, ...shuffles },
  z.array(part.three(shuffled)).min(1),
  (graph, params) => projectShuffles(degreeHistograms(graph), params.onto, params),
);

export const largestInShufflesTask = defineTask(
  "largestInShuffles",
  shuffles,
  z.array(z.array(natural)).min(1),
  (graph, range) => largestInShuffles(degreeHistograms(graph), range),
);
