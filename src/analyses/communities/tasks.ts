import { z } from "zod";
import { findTopics } from "../../judge/topics.ts";
import { castAs } from "../../measure/communities/roles.ts";
import { edgesAmong, strengthsOf } from "../../measure/validation/strongest-network.ts";
import { packIntegers } from "../../tasks/packed.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

const { count, natural, projection, validation } = part;

const evidence = z.object({
  ratio: z.number().nullable(),
  p: part.share.nullable(),
  verdict: z.enum(["found", "none", "undecided"]),
});

/** Gives the `JudgedDivision` of the hypergraph `castAs` the roles, with its homes packed. */
export const divideTask = defineTask(
  "divideIntoTopics",
  { roles: part.eachKind(part.kind), runs: count.max(255), splits: count, seed: part.seed },
  z.object({ evidence, ofTopics: z.array(evidence), resource: z.string(), tag: z.string() }),
  (graph, { roles, ...settings }) => {
    const found = findTopics(castAs(graph, roles), settings);
    return { ...found, resource: packIntegers(found.resource), tag: packIntegers(found.tag) };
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
