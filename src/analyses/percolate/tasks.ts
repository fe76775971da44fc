import { z } from "zod";
import { randomStream } from "../../base/random.ts";
import { measurePercolation } from "../../measure/components/percolation.ts";
import { degreesFrom } from "../../nulls/synthetic/laws.ts";
import { predictPercolation } from "../../predict/percolation.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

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
