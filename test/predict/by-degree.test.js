import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { degreeHistograms, degreesOf } from "../../src/hypergraph/degrees.ts";
import { KINDS, projectionsOnto } from "../../src/hypergraph/kinds.ts";
import { projectedDegrees } from "../../src/measure/projection/projection.ts";
import { predictByDegree } from "../../src/predict/by-degree.ts";
import { heavyTailedGraph, range, shuffled } from "../support/graphs.js";

test.each(KINDS)(
  "in shuffles, the %ss of each range of degrees have scores of mean 0 and deviation 1",
  (onto) => {
    const graph = heavyTailedGraph(8000, [1500, 2500, 2000], 10);
    const degrees = degreesOf(graph, onto);
    const predictions = predictByDegree(degreeHistograms(graph), onto, seededRandom(1));
    const random = seededRandom(2);
    const shuffles = range(12, () => shuffled(graph, random));
    for (const [index, spec] of projectionsOnto(onto).entries()) {
      const chance = new Map(predictions[index].map(([degree, ...moments]) => [degree, moments]));
      const projected = shuffles.map((each) => projectedDegrees(each, spec));
      for (const [from, to] of [
        [1, 1],
        [2, 9],
        [10, 8000],
      ]) {
        const vertices = range(degrees.length).filter(
          (vertex) => degrees[vertex] >= from && degrees[vertex] <= to,
        );
        const scores = projected.flatMap((neighbours) =>
          vertices.map((vertex) => {
            const [mean, deviation] = chance.get(degrees[vertex]);
            return (neighbours[vertex] - mean) / deviation;
          }),
        );
        const moment = (power) =>
          scores.reduce((sum, score) => sum + score ** power, 0) / scores.length;
        expect(Math.abs(moment(1))).toBeLessThan(0.1);
        expect(Math.abs(Math.sqrt(moment(2)) - 1)).toBeLessThan(0.1);
      }
    }
  },
);
