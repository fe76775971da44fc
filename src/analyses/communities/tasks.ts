import { z } from "zod";
import { edgesAmong, strongestInShard } from "../../measure/strongest-network.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

const { count, natural, projection, validation } = part;

export const strongestTask = defineTask(
  "strongestVertices",
  { ...projection, validation, size: count, shard: natural, shards: count },
  z.array(z.tuple([natural, count])),
  (graph, params) => strongestInShard(graph, params, params.validation, params.size, params),
);

const edge = z.object({
  source: natural,
  target: natural,
  shared: count,
  users: count.optional(),
  expected: z.number(),
  log10P: z.number(),
});

export const edgesTask = defineTask(
  "validatedEdgesAmong",
  { ...projection, validation, vertices: z.array(natural) },
  z.array(edge),
  (graph, params) => edgesAmong(graph, params, params.validation, params.vertices),
);
