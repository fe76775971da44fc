import { z } from "zod";
import { seededRandom } from "../../base/random.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import { projectedDegrees } from "../../measure/projection/projection.ts";
import { nullModel } from "../../nulls/all.ts";
import { measureEachDraw } from "../../nulls/draws.ts";
import { predictByDegree } from "../../predict/by-degree.ts";
import { collectGarbageAfter } from "../../tasks/garbage.ts";
import { packIntegers } from "../../tasks/packed.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

/** Each vertex's projected degree, from `packIntegers`. */
export const verticesTask = defineTask(
  "measureVertices",
  part.projection,
  z.string().min(1),
  (graph, spec) => packIntegers(projectedDegrees(graph, spec)),
);

/** The same in some draws of `habits`, by draw and then by projection. The data must be `inKeyOrder`. */
export const drawnVerticesTask = defineTask(
  "measureVerticesInDraws",
  { projections: z.array(z.object(part.projection)).min(1), ...part.shuffles },
  z.array(z.array(z.string().min(1))).min(1),
  (data, { projections, ...range }) =>
    measureEachDraw(nullModel("habits"), data, { series: "verdicts", ...range }, ({ graph }) => {
      collectGarbageAfter(data.counts.taggings);
      return projections.map((spec) => packIntegers(projectedDegrees(graph, spec)));
    }),
);

/** For each degree, the mean and the standard deviation of the projected degree that chance gives. */
export const byDegreeTask = defineTask(
  "predictByDegree",
  { onto: part.kind, seed: part.seed },
  part.three(z.array(z.tuple([part.natural, z.number(), z.number()]))),
  (graph, { onto, seed }) => predictByDegree(degreeHistograms(graph), onto, seededRandom(seed)),
);
