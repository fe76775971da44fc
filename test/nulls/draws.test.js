import { expect, test } from "vitest";
import { drawsTask } from "../../src/analyses/chance/draws-task.ts";
import { randomStream } from "../../src/base/random.ts";
import { NULLS } from "../../src/nulls/all.ts";
import { measureEachDraw } from "../../src/nulls/draws.ts";
import { heavyTailedGraph } from "../support/graphs.js";

/** The first random number of each draw. */
const firstNumbers = (stream, series, count = 3) =>
  measureEachDraw(
    { stream, draw: (_, random) => random.unit() },
    undefined,
    { series, seed: 7, from: 0, count },
    (number) => number,
  );

test("each series keeps its released streams, whatever other null models there are", () => {
  const of = (...streams) => streams.map((stream) => randomStream(7, stream).unit());
  const [degrees, habits] = ["degrees", "habits"].map(
    (wanted) => NULLS.find(({ name }) => name === wanted).stream,
  );
  expect(firstNumbers(habits, "verdicts")).toEqual(of(-1, -2, -3));
  expect(firstNumbers(degrees, "shuffles")).toEqual(of(0, 1, 2));
  expect(firstNumbers(degrees, "loops")).toEqual(of(1, 3, 5));
  expect(firstNumbers(habits, "loops")).toEqual(of(2, 4, 6));
});

test("no two null models share a stream of the loops", () => {
  const streams = [...NULLS.map(({ stream }) => stream), 50, 51];
  const numbers = streams.flatMap((stream) => firstNumbers(stream, "loops", 20));
  expect(new Set(numbers).size).toBe(20 * streams.length);
});

test("a draw that serves several statistics gives each what it would get alone", () => {
  const graph = heavyTailedGraph(600, [30, 100, 60], 3);
  const draws = (wanted) =>
    drawsTask.perform(graph, {
      null: "habits",
      series: "verdicts",
      seed: 1,
      from: 0,
      count: 2,
      ...wanted,
    });
  const pruned = { rule: "paper", projections: {} };
  const [projections, distances, afterPruning] = [
    { raw: { projections: {} } },
    { raw: { distances: {} } },
    { pruned },
  ].map(draws);
  expect(draws({ raw: { projections: {}, distances: {} }, pruned })).toEqual(
    afterPruning.map((each, i) => ({
      ...each,
      raw: { projections: projections[i].raw.projections, distances: distances[i].raw.distances },
    })),
  );
  expect(afterPruning[0].pruned.projections).not.toEqual(projections[0].raw.projections);
});
