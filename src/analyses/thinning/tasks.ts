import { z } from "zod";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import { projectionsOnto } from "../../hypergraph/kinds.ts";
import { ksDistance } from "../../inference/ks-distance.ts";
import { measureProjection } from "../../measure/projection.ts";
import { seededRandom } from "../../random/random.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { predictFiniteSize } from "../../theory/finite-size.ts";
import { predictProjection } from "../../theory/projection.ts";
import { randomSubset } from "./subset.ts";

/** The distances of a random subset's three projections onto a kind, each to its own predictions. */
export const thinnedTask = defineTask(
  "measureThinned",
  { onto: part.kind, size: part.count, seed: part.seed },
  part.three(z.object({ observedTheory: z.number(), observedFiniteSize: z.number() })),
  (graph, { onto, size, seed }) => {
    const subset = randomSubset(graph, size, seed);
    const degrees = degreeHistograms(subset);
    const finiteSize = predictFiniteSize(degrees, onto, seededRandom(seed), "quick");
    return projectionsOnto(onto).map((spec, index) => {
      const { histogram } = measureProjection(subset, spec);
      return {
        observedTheory: ksDistance(histogram, predictProjection(degrees, spec)),
        observedFiniteSize: ksDistance(histogram, finiteSize[index]),
      };
    });
  },
);
