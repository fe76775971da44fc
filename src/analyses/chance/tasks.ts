import { z } from "zod";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import { projectionsOnto } from "../../hypergraph/kinds.ts";
import { ksDistance } from "../../inference/ks-distance.ts";
import { shareInLargest } from "../../inference/variant.ts";
import { measureComponents } from "../../measure/components.ts";
import { measureProjection } from "../../measure/projection.ts";
import { kindSetsUnder, projectionsUnder } from "../../random/nulls.ts";
import { randomStream, seededRandom } from "../../random/random.ts";
import { packHistogram } from "../../tasks/packed.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { predictFiniteSize } from "../../theory/finite-size.ts";
import { drawOf, histogramIn } from "./draw.ts";

const { kind, seed, share, three } = part;

const effort = z.enum(["full", "quick"]);

export const finiteSizeTask = defineTask(
  "predictFiniteSize",
  { onto: kind, seed, effort: effort.optional() },
  three(part.distribution),
  (graph, { onto, seed, effort }) =>
    predictFiniteSize(degreeHistograms(graph), onto, seededRandom(seed), effort),
);

/** Only the KS distances of three projections to their finite-size predictions. */
export const distancesTask = defineTask(
  "measureDistances",
  { onto: kind, seed, effort },
  three(z.number()),
  (graph, { onto, seed, effort }) => {
    const predicted = predictFiniteSize(degreeHistograms(graph), onto, seededRandom(seed), effort);
    return projectionsOnto(onto).map((spec, index) =>
      ksDistance(measureProjection(graph, spec).histogram, predicted[index]),
    );
  },
);

const draw = z.object({
  /** From `packHistogram`. */
  histograms: z.array(z.string().min(1)),
  largest: z.array(share),
  moved: z.object({ resource: share, tag: share }),
});

/** Some of a seed's draws, by number. A draw is the same in whichever range it is made. */
export const drawsTask = defineTask(
  "measureDraws",
  { ...part.nullModel, ...part.shuffles, budget: z.number().optional() },
  z.array(draw).min(1),
  (raw, params) =>
    Array.from({ length: params.count }, (_, i) => {
      // `ensemble` numbers its streams from 0 upwards, and needs these to be independent of its own.
      const random = randomStream(params.seed, -1 - params.from - i);
      const { graph, moved } = drawOf(raw, params.null, params.rule, random);
      return {
        histograms: projectionsUnder(params.null).map((spec) =>
          packHistogram(histogramIn(graph, spec, params.budget, random)),
        ),
        largest: kindSetsUnder(params.null).map((kinds) =>
          shareInLargest(measureComponents(graph, kinds), graph.counts, kinds),
        ),
        moved,
      };
    }),
);
