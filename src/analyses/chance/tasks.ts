import { z } from "zod";
import { seededRandom } from "../../base/random.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import { PROJECTIONS } from "../../hypergraph/kinds.ts";
import { repeatedShare } from "../../measure/structure/agreement.ts";
import { predictFiniteSize } from "../../predict/finite-size.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { distancesIn } from "./distances.ts";
import { LIMITS } from "./vertex-sample.ts";

export { drawsTask } from "./draws-task.ts";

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

export const repeatedTask = defineTask("measureRepeats", {}, share, repeatedShare);
