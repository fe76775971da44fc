// The costly parts of the property graph, as tasks.
import { z } from "zod";
import { byKind, projectionsOnto } from "../../hypergraph/kinds.ts";
import { strongestNeighbours } from "../../measure/edges/edges.ts";
import { WEIGHTS } from "../../measure/edges/settings.ts";
import { projectedDegrees } from "../../measure/projection/projection.ts";
import { packIntegers } from "../../tasks/packed.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { findCommunities } from "./communities.ts";
import { relatedFinder } from "./related.ts";

const { count, natural } = part;

/** Each vertex's degree in the three projections onto a kind, from `packIntegers`. */
export const degreesTask = defineTask(
  "measureGraphDegrees",
  { onto: part.kind },
  part.three(z.string().min(1)),
  (graph, { onto }) =>
    projectionsOnto(onto).map((spec) => packIntegers(projectedDegrees(graph, spec))),
);

/** Gives packed `Homes`. */
export const homesTask = defineTask(
  "findGraphCommunities",
  { seed: part.seed },
  z.object({ homes: part.eachKind(z.string()) }),
  (graph, { seed }) => {
    const homes = findCommunities(graph, seed);
    return { homes: byKind((kind) => packIntegers(homes[kind])) };
  },
);

const packed = z.string().min(1);

const pack = (values: Int32Array | Float64Array): string =>
  packIntegers(new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4));

/** The `StrongestNeighbours` of the vertices from `from` up to `to`. A float is packed as two integers. */
export const relatedTask = defineTask(
  "findRelated",
  {
    ...part.projection,
    filter: z.object({ weight: z.enum(WEIGHTS), minShared: count, topK: count }),
    validation: part.validation.optional(),
    from: natural,
    to: natural,
  },
  z.object({
    starts: packed,
    targets: packed,
    shared: packed,
    figures: packed,
    log10P: packed.optional(),
    users: packed.optional(),
    weights: packed.optional(),
  }),
  (graph, params) => {
    const steps = strongestNeighbours(relatedFinder(graph, params), "jaccard", params);
    let step = steps.next();
    while (!step.done) step = steps.next();
    const { starts, targets, shared, figures, log10P, users, weights } = step.value;
    const column = (values: Int32Array | Float64Array): string =>
      pack(values.subarray(0, targets.length));
    return {
      starts: pack(starts),
      targets: column(targets),
      shared: column(shared),
      figures: column(figures),
      log10P: log10P && column(log10P),
      users: users && column(users),
      weights: weights && column(weights),
    };
  },
);
