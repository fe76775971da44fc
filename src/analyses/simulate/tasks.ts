import { z } from "zod";
import { randomStream } from "../../base/random.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { simulateNetwork } from "./networks.ts";

const { count, histogram } = part;

export const simulationTask = defineTask(
  "simulateNetwork",
  {
    model: z.object({ laws: part.laws, counts: part.eachKind(count).extend({ taggings: count }) }),
    projections: z.array(z.object(part.projection)),
    pairs: z.array(z.object(part.pair)),
    removals: z.array(z.object(part.removal)),
    seed: part.seed,
    network: part.natural,
  },
  z.object({
    projections: z.array(histogram),
    pairs: z.array(z.array(histogram)),
    curves: z.array(part.curve),
  }),
  (_, params) => simulateNetwork(params.model, params, randomStream(params.seed, params.network)),
);
