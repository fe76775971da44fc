// The one task that draws from a null model, and the statistics that it can measure in a draw.

import { z } from "zod";
import type { Random } from "../../base/random.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { shareInLargest } from "../../judge/variant.ts";
import { measureComponents } from "../../measure/components/components.ts";
import { repeatedShare } from "../../measure/structure/agreement.ts";
import { measureStructure, STRUCTURE_MEASURES } from "../../measure/structure/structure.ts";
import type { NullName } from "../../nulls/all.ts";
import { kindSetsUnder, NULL_NAMES, nullModel, projectionsUnder } from "../../nulls/all.ts";
import { measureEachDraw, type Randomness, SERIES } from "../../nulls/draws.ts";
import { pruneAtRandom } from "../../prune/at-random.ts";
import { PRUNE_RULES } from "../../prune/rules.ts";
import { collectGarbageAfter } from "../../tasks/garbage.ts";
import { packHistogram, unpackIntegers } from "../../tasks/packed.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { againstPredictions, predictionsFor } from "./against-predictions.ts";
import { histogramIn, LIMITS, type Limits } from "./vertex-sample.ts";

const { natural, share } = part;

/** Each field asks for one statistic, and has its settings. */
const wanted = z.object({
  /** The degrees in each projection, the share of the vertices in each largest component, and repeats. */
  projections: z.object(LIMITS).optional(),
  /** The distances of the exact projections from predictions, and from these curves if there are any. */
  distances: z.object({ references: z.array(part.distribution.shape.cdf).optional() }).optional(),
  /** Loops and distances between vertices. */
  structure: z.object({ sources: part.sources }).optional(),
});

const shuffledProjection = z.object({
  toFiniteSize: z.number(),
  toTheory: z.number(),
  toNull: z.number().optional(),
  quantiles: z.array(natural),
});

/** The little that is kept of a draw. Lists follow `projectionsUnder` and `kindSetsUnder`. */
const measured = z
  .object({
    /** The histograms are from `packHistogram`. */
    projections: z.object({
      histograms: z.array(z.string().min(1)),
      largest: z.array(share),
      repeated: share,
    }),
    distances: z.object({ projections: z.array(shuffledProjection), largest: z.array(natural) }),
    structure: z.object({
      values: z.array(z.number().nullable()).length(STRUCTURE_MEASURES.length),
    }),
  })
  .partial();

export type Wanted = z.infer<typeof wanted>;
export type Measured = z.infer<typeof measured>;

/**
 * Makes some draws of the raw data, which must be `inKeyOrder`. Each is made once, and serves all that
 * is wanted of it: raw, and after it is pruned as the data was. Pruning makes structure of its own,
 * which pruned data and pruned draws then share.
 */
export const drawsTask = defineTask(
  "measureDraws",
  {
    null: z.enum(NULL_NAMES),
    series: z.enum(SERIES),
    ...part.shuffles,
    /** For a null model that needs them. Each is from `packIntegers`. */
    topics: z.object({ resource: z.string(), tag: z.string() }).optional(),
    raw: wanted.optional(),
    pruned: wanted.extend({ rule: z.enum(PRUNE_RULES) }).optional(),
  },
  z
    .array(
      z.object({
        moved: z.object({ resource: share, tag: share }),
        raw: measured.optional(),
        pruned: measured.optional(),
      }),
    )
    .min(1),
  (data, { null: name, topics, raw, pruned, ...range }) => {
    const { stream, draw } = nullModel(name);
    const homes = topics && {
      resource: unpackIntegers(topics.resource),
      tag: unpackIntegers(topics.tag),
    };
    const dealer = {
      stream,
      draw: (graph: Hypergraph, random: Random) => draw(graph, random, homes),
    };
    // Every draw has the degrees of the data, and so its predictions. Pruning leaves each with its own.
    const shared = raw?.distances && predictionsFor(data, name, range.seed, "full");
    const measure = (drawn: Hypergraph, asked: Wanted, randomness: Randomness): Measured => ({
      projections: asked.projections && projectionsIn(drawn, name, asked.projections, randomness),
      distances:
        asked.distances &&
        againstPredictions(
          drawn,
          name,
          (asked === raw && shared) || predictionsFor(drawn, name, range.seed, "quick"),
          asked.distances.references,
        ),
      structure: asked.structure && structureIn(drawn, asked.structure, randomness),
    });
    return measureEachDraw(dealer, data, range, ({ graph, moved }, randomness) => {
      collectGarbageAfter(data.counts.taggings);
      return {
        moved,
        pruned:
          pruned &&
          measure(pruneAtRandom(graph, pruned.rule, randomness.random), pruned, randomness),
        raw: raw && measure(graph, raw, randomness),
      };
    });
  },
);

function projectionsIn(
  drawn: Hypergraph,
  name: NullName,
  limits: Limits,
  { forSamples }: Randomness,
): Measured["projections"] {
  const random = forSamples();
  return {
    histograms: projectionsUnder(name).map((spec) =>
      packHistogram(histogramIn(drawn, spec, limits, random)),
    ),
    largest: kindSetsUnder(name).map((kinds) =>
      shareInLargest(measureComponents(drawn, kinds), drawn.counts, kinds),
    ),
    repeated: repeatedShare(drawn),
  };
}

function structureIn(
  drawn: Hypergraph,
  { sources }: { sources?: number },
  { random }: Randomness,
): Measured["structure"] {
  return { values: measureStructure(drawn, random, sources).map(({ value }) => value) };
}
