import { z } from "zod";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import { projectionsOnto } from "../../hypergraph/kinds.ts";
import { ksDistance } from "../../inference/ks-distance.ts";
import { chanceLevel, verdictOf } from "../../inference/verdict.ts";
import { measureProjection } from "../../measure/projection.ts";
import { seededRandom } from "../../random/random.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { predictFiniteSize } from "../../theory/finite-size.ts";

const { kind, seed, three } = part;

export const finiteSizeTask = defineTask(
  "predictFiniteSize",
  { onto: kind, seed },
  three(part.distribution),
  (graph, { onto, seed }) => predictFiniteSize(degreeHistograms(graph), onto, seededRandom(seed)),
);

/** Only how far three projections are from chance, without the distributions behind that. */
export const distancesTask = defineTask(
  "measureDistances",
  { onto: kind, seed, effort: z.enum(["full", "quick"]) },
  three(z.object({ distance: z.number(), verdict: z.enum(["chance", "departs", "undecided"]) })),
  (graph, { onto, seed, effort }) => {
    const degrees = degreeHistograms(graph);
    const predictions = predictFiniteSize(degrees, onto, seededRandom(seed), effort);
    return projectionsOnto(onto).map((spec, index) => {
      const distance = ksDistance(measureProjection(graph, spec).histogram, predictions[index]);
      return { distance, verdict: verdictOf(distance, chanceLevel(degrees, spec)) };
    });
  },
);
