import { describe, expect, test } from "vitest";
import { plantedGroups } from "../../scripts/calibration/planted-groups.mjs";
import { randomSet } from "../../scripts/calibration/random-sets.mjs";
import { measureDraws } from "../../scripts/calibration/structure-p-values.mjs";
import { structureOf } from "../../src/analyses/structure/run.ts";
import { report, structure } from "../../src/index.ts";
import { judgeStructure } from "../../src/judge/rules/structure.ts";
import { csvOf, folder, hyperfolk, load } from "../support/files.js";
import { EDGE_CASES, graphOf, range } from "../support/graphs.js";
import { plantedTopics } from "../support/planted.js";

const MODELS = ["degrees", "habits"];
const [CLOSURE, CORRELATION, AGREEMENT, DISTANCE] = [0, 3, 6, 7];

const inThisThread = async ({ graph }, { perform }, params) => perform(graph, params);
const structureIn = (triples, draws = 19) => structureOf(graphOf(triples), draws, 1, inThisThread);
const departing = ({ measures }, model) =>
  measures.filter(({ nulls }) => nulls[model]?.verdict === "departs").map(({ name }) => name);

describe("by hand", () => {
  /** One measure's result, if all the measures have these figures. */
  function judged(index, estimate, drawn, moved = 1) {
    const draws = drawn.map((value) => ({ values: Array(8).fill(value), moved }));
    const { measures } = judgeStructure(Array(8).fill(estimate), { degrees: draws, habits: draws });
    return measures[index].nulls.habits;
  }

  /** 19 draws with this mean and standard deviation. */
  const around = (mean, deviation) => range(19, (i) => mean + deviation * Math.sign(i - 9));

  test("p ranks the distances from the common mean", () => {
    // The mean of all seven is 5, and 10, 0 and 15 are at least 5 from it.
    expect(judged(CLOSURE, { value: 10 }, [0, 1, 2, null, 3, 4, 15])).toMatchObject({
      mean: 25 / 6,
      low: 0,
      high: 15,
      p: 3 / 7,
    });
    expect(judged(CLOSURE, { value: 0.5 }, around(1, 0.1)).p).toBe(0.05);
    expect(judged(CLOSURE, { value: 0.1 + 0.2 }, around(0.3, 0)).p).toBe(1);
  });

  test("what is undefined in the data or in every draw is not judged", () => {
    expect(judged(CLOSURE, { value: null }, around(1, 0.1))).toBeNull();
    expect(judged(CLOSURE, { value: 1 }, [null, null, null])).toBeNull();
  });

  // With 19 draws a departure needs 6.249 × √(20/19) = 6.41 deviations, and with very many 4.62.
  test.each([
    [CLOSURE, 1.321, 1, 0.05, "departs"],
    [CLOSURE, 1.32, 1, 0.05, "fewDraws"],
    [CLOSURE, 1.33, 1, 0.05, "departs"],
    [CLOSURE, 0.67, 1, 0.05, "departs"],
    [CLOSURE, 1.31, 1, 0.05, "fewDraws"],
    [CLOSURE, 1.22, 1, 0.05, "chance"],
    [CLOSURE, 1.21, 1, 0.01, "departs"],
    [CLOSURE, 1.19, 1, 0.01, "chance"],
    [CLOSURE, 121, 100, 1, "departs"],
    [CLOSURE, 119, 100, 1, "chance"],
    [CLOSURE, 1, 1, 0.09, "chance"],
    [CLOSURE, 1, 1, 0.1, "fewDraws"],
    [CLOSURE, 1, 1, 0.14, "noise"],
    [CORRELATION, -0.11, 0, 0.001, "departs"],
    [CORRELATION, -0.09, 0, 0.001, "chance"],
    [AGREEMENT, 0.13, 0.1, 0.001, "departs"],
    [AGREEMENT, 0.11, 0.1, 0.001, "chance"],
    [DISTANCE, 4.13, 4, 0.001, "departs"],
    [DISTANCE, 4.11, 4, 0.001, "chance"],
  ])("measure %i at %d, beside %d ± %d: %s", (index, value, mean, deviation, expected) => {
    const { verdict, cause } = judged(index, { value }, around(mean, deviation));
    expect(verdict === "undecided" ? cause : verdict).toBe(expected);
  });

  test("one lucky loop is no departure, but a hundred small ones are", () => {
    expect(judged(CLOSURE, { value: 5, grain: 5 }, around(0, 0)).cause).toBe("noise");
    expect(judged(CLOSURE, { value: 5, grain: 0.05 }, around(0, 0)).verdict).toBe("departs");
  });

  test("two draws decide nothing, and neither do draws that hardly moved", () => {
    expect(judged(CLOSURE, { value: 9 }, [1, 1]).cause).toBe("fewDraws");
    expect(judged(CLOSURE, { value: 1 }, around(1, 0), 0.1).cause).toBe("littleMoved");
  });
});

describe("must not fire", () => {
  test.each([
    ...range(8, (index) => [`random set ${index}`, randomSet(index, 5000)]),
    [
      "hubs that lose half of their taggings as repeats",
      plantedGroups({ groups: 1, degrees: "zipf", exponent: 1.5, taggings: 10_000 }),
    ],
    ["all possible triples", range(64, (i) => [i >> 4, (i >> 2) & 3, i & 3])],
    ["one tagging", EDGE_CASES["one tagging"]],
    ["all degrees 1", EDGE_CASES["all degrees 1"]],
  ])("%s", async (_, triples) => {
    const result = await structureIn(triples);
    expect(MODELS.flatMap((model) => departing(result, model))).toEqual([]);
  });
});

describe("must fire", () => {
  test.each([
    [2, 0.9, "poisson"],
    [2, 0.9, "zipf"],
    [10, 0.5, "poisson"],
    [10, 0.5, "zipf"],
  ])("%i groups with %d inside, on %s degrees, with 9 draws", async (groups, inside, degrees) => {
    const result = await structureIn(plantedGroups({ groups, inside, degrees }), 9);
    for (const model of MODELS) expect(departing(result, model)).toContain("closure");
  });

  test("albums depart from the degrees, but not from habits", async () => {
    // A random tagging becomes two tags on each of two resources of the user's own.
    const albums = plantedGroups({ groups: 1, taggings: 2000, sizes: [300, 400, 400] }).flatMap(
      ([user, first, second], album) =>
        range(4, (i) => [user, 2 * album + (i >> 1), i & 1 ? `a${first}` : `b${second}`]),
    );
    const result = await structureIn(albums);
    expect(departing(result, "degrees")).toContain("closure");
    expect(departing(result, "habits")).toEqual([]);
  });
});

test("a draw is the same in any batch", () => {
  const { graph } = graphOf(plantedTopics(200));
  for (const model of MODELS) {
    const batch = (from, count) => measureDraws(graph, { model, seed: 5, from, count });
    const all = batch(0, 3);
    expect([...batch(0, 1), ...batch(1, 2)]).toEqual(all);
    expect(all[0]).not.toEqual(all[1]);
  }
});

test("the result depends on the seed and the view, but not on the order of rows", async () => {
  const triples = plantedTopics(3000);
  const resultOf = async (rows, options) =>
    structure((await load(csvOf(rows))).store, { shuffles: 3, threads: 1, ...options });
  const result = await resultOf(triples);
  expect(await resultOf(triples.toReversed(), { threads: 2 })).toEqual(result);
  expect(await resultOf(triples, { seed: 2 })).not.toEqual(result);
  expect(await resultOf([["x", "y", "spam"], ...triples], { dropTag: ["spam"] })).toEqual(result);
});

test("with one user, the command says why one cannot tell", async () => {
  const { store } = await load(csvOf(range(400, (i) => ["me", i >> 1, 2 * (i >> 3) + (i & 1)])));
  const words = hyperfolk(["structure", store, "--shuffles", "19"]).stdout.replace(/\s+/g, " ");
  expect(words).toContain("in its loops, and one cannot tell whether users' habits account");
  expect(words).toContain("With one user, none can.");
  const { report: content } = await report(store, { out: folder()(), threads: 1 });
  expect(content.structure).toEqual(await structure(store, { shuffles: 19 }));
});
