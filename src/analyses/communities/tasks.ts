import { z } from "zod";
import { divide } from "../../measure/communities/divide.ts";
import { heldOutTrial } from "../../measure/communities/held-out.ts";
import { castAs } from "../../measure/communities/roles.ts";
import { edgesAmong, strengthsOf } from "../../measure/validation/strongest-network.ts";
import { packIntegers } from "../../tasks/packed.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

const { count, natural, projection, validation } = part;

const score = z.object({ observed: z.number(), expected: z.number(), deviation: z.number() });

/** Gives a packed `Division` of the hypergraph `castAs` the roles, and its trial on halves. */
export const divideTask = defineTask(
  "divideIntoTopics",
  { roles: part.eachKind(part.kind), runs: count, splits: count, seed: part.seed },
  z.object({
    resource: z.string(),
    tag: z.string(),
    trial: z.object({ all: score, topics: z.array(score) }),
  }),
  (given, { roles, runs, splits, seed }) => {
    const graph = castAs(given, roles);
    const { resource, tag } = divide(graph, runs, seed);
    const trial = heldOutTrial(graph, tag, splits, seed);
    return { resource: packIntegers(resource), tag: packIntegers(tag), trial };
  },
);

/** Gives a packed strength for each vertex. */
export const strengthsTask = defineTask(
  "validatedStrengths",
  { ...projection, validation, shard: natural, shards: count },
  z.string(),
  (graph, params) => packIntegers(strengthsOf(graph, params, params.validation, params)),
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
