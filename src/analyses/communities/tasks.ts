import { z } from "zod";
import { strongestNetwork } from "../../measure/strongest-network.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

const { count, natural } = part;

const edge = z.object({
  source: natural,
  target: natural,
  shared: count,
  expected: z.number(),
  log10P: z.number(),
});

export const networkTask = defineTask(
  "strongestNetwork",
  { ...part.projection, fdr: part.share, size: count },
  z.object({ validation: part.validation, edges: z.array(edge) }),
  (graph, params) => strongestNetwork(graph, params, params.fdr, params.size),
);
