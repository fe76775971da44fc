import { z } from "zod";
import { seededRandom } from "../../base/random.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import { projectionsOnto } from "../../hypergraph/kinds.ts";
import { ksDistance } from "../../judge/statistics/ks-distance.ts";
import { predictFiniteSize } from "../../predict/finite-size.ts";
import { predictProjection } from "../../predict/projection.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { histogramIn, LIMITS } from "../chance/vertex-sample.ts";
import { randomSubset } from "./subset.ts";

/** The distances of a random subset's three projections onto a kind, each to its own predictions. */
export const thinnedTask = defineTask(
  "measureThinned",
  { onto: part.kind, size: part.count, seed: part.seed, ...LIMITS },
  part.three(z.object({ observedTheory: z.number(), observedFiniteSize: z.number() })),
  (graph, { onto, size, seed, ...limits }) => {
    const subset = randomSubset(graph, size, seed);
    const degrees = degreeHistograms(subset);
    const random = seededRandom(seed);
    const finiteSize = predictFiniteSize(degrees, onto, random, "quick");
    return projectionsOnto(onto).map((spec, index) => {
      const histogram = histogramIn(subset, spec, limits, random);
      return {
        observedTheory: ksDistance(histogram, predictProjection(degrees, spec)),
        observedFiniteSize: ksDistance(histogram, finiteSize[index]),
      };
    });
  },
);
