import { seededRandom } from "../../src/base/random.ts";
import { degreeHistograms, pooled } from "../../src/hypergraph/degrees.ts";
import { KINDS, PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { ksDistance } from "../../src/judge/statistics/ks-distance.ts";
import { measureProjection } from "../../src/measure/projection/projection.ts";
import { predictFiniteSize } from "../../src/predict/finite-size.ts";
import { range, shuffled } from "./graphs.js";

/** For each projection, the KS distance from the finite-size prediction to each shuffle, and to all. */
export function againstShuffles(graph, count) {
  const degrees = degreeHistograms(graph);
  const predictions = KINDS.flatMap((kind) => predictFiniteSize(degrees, kind, seededRandom(1)));
  const random = seededRandom(2);
  const shuffles = range(count, () => shuffled(graph, random));
  return PROJECTIONS.map((spec, index) => {
    const distance = (histogram) => ksDistance(histogram, predictions[index]);
    const histograms = shuffles.map((each) => measureProjection(each, spec).histogram);
    return { spec, degrees, each: histograms.map(distance), pooled: distance(pooled(histograms)) };
  });
}
