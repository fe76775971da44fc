import { z } from "zod";
import { measurePercolation } from "../../measure/percolation.ts";
import { degreesFrom } from "../../random/laws.ts";
import { randomStream } from "../../random/random.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { predictPercolation } from "../../theory/percolation.ts";

export const percolationTask = defineTask(
  "measurePercolation",
  { ...part.removal, runs: part.count, seed: part.seed, batch: part.natural },
  part.curve.min(1),
  (graph, params) =>
    measurePercolation(graph, params, params.runs, randomStream(params.seed, params.batch)),
);

export const percolationTheoryTask = defineTask(
  "predictPercolation",
  { ...part.removal, laws: part.laws.optional() },
  z.object({
    threshold: z.number().nullable(),
    giant: z.enum(["above", "always", "never"]),
    curve: part.curve,
  }),
  (graph, params) => predictPercolation(degreesFrom(graph, params.laws), params),
);
