import { z } from "zod";
import { randomStream, seededRandom } from "../../base/random.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { PROJECTIONS } from "../../hypergraph/kinds.ts";
import { shareInLargest } from "../../judge/variant.ts";
import { measureComponents } from "../../measure/components/components.ts";
import { kindSetsUnder, projectionsUnder } from "../../nulls/all.ts";
import { predictFiniteSize } from "../../predict/finite-size.ts";
import { packHistogram } from "../../tasks/packed.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { distancesIn } from "./distances.ts";
import { drawOf, prunedDraw } from "./draw.ts";
import { histogramIn, LIMITS } from "./limits.ts";

const { effort, kind, seed, share, three } = part;

export const finiteSizeTask = defineTask(
  "predictFiniteSize",
  { onto: kind, seed, effort: effort.optional() },
  three(part.distribution),
  (graph, { onto, seed, effort }) =>
    predictFiniteSize(degreeHistograms(graph), onto, seededRandom(seed), effort),
);

/** Only the nine distances from chance. */
export const distancesTask = defineTask(
  "measureDistances",
  { seed, effort, ...LIMITS },
  z.array(z.number()).length(PROJECTIONS.length),
  distancesIn,
);

const draw = z.object({
  /** From `packHistogram`. */
  histograms: z.array(z.string().min(1)),
  largest: z.array(share),
  moved: z.object({ resource: share, tag: share }),
});

/**
 * Some of a seed's draws, by number. A draw is the same in whichever range it is made. With `andRaw`,
 * a pruned draw also has the figures that it had before pruning, which spares making it twice.
 */
export const drawsTask = defineTask(
  "measureDraws",
  { ...part.nullModel, ...part.shuffles, ...LIMITS, andRaw: z.literal(true).optional() },
  z.array(draw.extend({ raw: draw.optional() })).min(1),
  (raw, params) =>
    Array.from({ length: params.count }, (_, i) => {
      // `ensemble` numbers its streams from 0 upwards, and needs these to be independent of its own.
      const stream = -1 - params.from - i;
      const random = randomStream(params.seed, stream);
      const { graph, moved } = drawOf(raw, params.null, undefined, random);
      const measure = (drawn: Hypergraph): z.infer<typeof draw> => {
        const forSamples = randomStream(~params.seed, stream);
        return {
          histograms: projectionsUnder(params.null).map((spec) =>
            packHistogram(histogramIn(drawn, spec, params, forSamples)),
          ),
          largest: kindSetsUnder(params.null).map((kinds) =>
            shareInLargest(measureComponents(drawn, kinds), drawn.counts, kinds),
          ),
          moved,
        };
      };
      if (params.rule === undefined) return measure(graph);
      const pruned = measure(prunedDraw(graph, params.rule, random));
      return params.andRaw ? { ...pruned, raw: measure(graph) } : pruned;
    }),
);
