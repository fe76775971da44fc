import { z } from "zod";
import { seededRandom } from "../../base/random.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import { divide } from "../../measure/communities/divide.ts";
import { linkFinder } from "../../measure/communities/links.ts";
import { edgesAmong } from "../../measure/validation/strongest-network.ts";
import { packIntegers, unpackIntegers } from "../../tasks/packed.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

const { count, natural, projection, validation } = part;

/** Gives packed `Links`. */
export const linksTask = defineTask(
  "validatedLinks",
  { ...projection, validation, shard: natural, shards: count },
  z.string(),
  (graph, params) => packIntegers(linkFinder(graph, params, params.validation)(params)),
);

/** Takes packed `Links`, and gives packed `Homes`. */
export const divideTask = defineTask(
  "divideIntoCommunities",
  { ...projection, null: part.edgeNull, links: z.string(), seed: part.seed },
  part.eachKind(z.string()),
  (graph, params) => {
    const links = unpackIntegers(params.links);
    const steps = divide(graph, params, params.null, links, seededRandom(params.seed));
    let step = steps.next();
    while (!step.done) step = steps.next();
    const homes = step.value;
    return byKind((kind) => packIntegers(homes[kind]));
  },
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
