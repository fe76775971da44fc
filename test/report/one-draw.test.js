// What a report on large data makes from one draw of all the taggings, tried on small data.
import { describe, expect, test } from "vitest";
import { plantedGroups } from "../../scripts/calibration/planted-groups.mjs";
import { fromOneDraw, withBorrowedSpread } from "../../scripts/calibration/samples.mjs";
import { attributionSentence } from "../../src/analyses/attribute/words.ts";
import { budgetFor } from "../../src/analyses/budget.ts";
import { movedAround } from "../../src/analyses/structure/borrowed-spread.ts";
import { caveatsOf, drawsInWords } from "../../src/analyses/structure/words.ts";
import { seededRandom } from "../../src/base/random.ts";
import { ingest, report, structure } from "../../src/index.ts";
import { judgeStructure } from "../../src/judge/rules/structure.ts";
import { contentOf } from "../../src/report/content.ts";
import { ladderFigure } from "../../src/report/ladder-figure.ts";
import { renderPage } from "../../src/report/page.ts";
import { planOf } from "../../src/report/plan.ts";
import { folder } from "../support/files.js";
import { range } from "../support/graphs.js";

async function storeOf(triples) {
  const store = folder()("store.db");
  await ingest(
    store,
    triples.map(([user, resource, tag]) => ({ user, resource, tag })),
  );
  return store;
}

describe("the spread of a sample's draws", () => {
  const [CLOSURE, CORRELATION, AGREEMENT] = [0, 3, 6];
  const drawOf = (value, moved = 1) => ({ values: Array(8).fill(value), moved });
  const moved = (index, whole, ofSample) =>
    movedAround(
      drawOf(whole),
      ofSample.map((value) => drawOf(value)),
    ).map(({ values }) => values[index]);

  test.each([
    ["lies around the draw of the whole", CORRELATION, -0.5, [0, 0.25, 0.5], [-0.75, -0.5, -0.25]],
    ["grows as closure does", CLOSURE, 100, [9, 10, 11], [90, 100, 110]],
    ["never shrinks with it", CLOSURE, 2, [9, 10, 11], [1, 2, 3]],
    ["does not grow from a closure below 1", CLOSURE, 1, [0, 0.25, 0.5], [0.75, 1, 1.25]],
    ["gives no negative share", AGREEMENT, 0.125, [0, 0.25, 0.5], [0, 0.125, 0.375]],
    ["passes over draws with no value", CLOSURE, 1, [null, 0.5, 1.5], [0.5, 1.5, null]],
    ["gives no value where the whole has none", CLOSURE, null, [1, 2, 3], [null, null, null]],
  ])("%s", (_, index, whole, ofSample, expected) => {
    expect(moved(index, whole, ofSample)).toEqual(expected);
  });

  test("settles nothing where the sample lacks the measure, or the whole could not move", () => {
    const judged = (whole, ofSample) => {
      const draws = movedAround(whole, ofSample);
      return judgeStructure(Array(8).fill({ value: 50 }), { degrees: draws, habits: draws })
        .measures[CLOSURE].nulls.habits;
    };
    const nine = (value) => range(9, () => drawOf(value));
    expect(judged(drawOf(1), nine(null))).toMatchObject({ mean: 1, cause: "fewDraws" });
    expect(judged(drawOf(1, 0.1), nine(1)).cause).toBe("littleMoved");
    expect(judged(drawOf(1), nine(1)).verdict).toBe("departs");
  });

  test("is named once as the reason why one cannot tell", () => {
    const nulls = { degrees: { cause: "noise" }, habits: { cause: "fewDraws" } };
    expect(caveatsOf({ draws: 9, measures: [{ name: "closure", nulls }], spreadFrom: {} })).toEqual(
      [
        'In some cases one cannot tell from ranges that wide. Try "hyperfolk structure", which takes every draw from all the taggings.',
      ],
    );
  });

  test("leaves the figures those of all the taggings", async () => {
    const store = await storeOf(
      plantedGroups({ taggings: 10_000, groups: 10, inside: 0.9, sizes: [700, 500, 350], seed: 1 }),
    );
    const borrowed = await withBorrowedSpread(store, {});
    const exact = await structure(store, { shuffles: 9 });
    for (const [i, { name, observed, nulls }] of borrowed.measures.entries()) {
      const plain = exact.measures[i];
      if (name === "distance") expect(observed).toBeCloseTo(plain.observed, 1);
      else expect(observed).toBe(plain.observed);
      expect(nulls.degrees.mean).toBeCloseTo(plain.nulls.degrees.mean, 1);
      if (name === "closure") expect(nulls.habits.verdict).toBe("departs");
    }
    const { by, counts } = borrowed.spreadFrom;
    expect([by, Math.round(counts.taggings / 100)]).toEqual(["user", 20]);
    expect(drawsInWords(borrowed)).toContain(
      `drawn once from all the taggings, which gives its mark. Its range is as wide as that of 9 draws from a sample of ${counts.user} users.`,
    );
  });
});

test("one draw gives nearly the share explained that 19 do", async () => {
  // Each of 600 users has one album, with three tags on each of its photos.
  const random = seededRandom(1);
  const albums = range(600, (user) => {
    const tags = range(3, (i) => 200 * i + random.below(200));
    return range(1 + (user % 7)).flatMap((photo) =>
      tags.map((tag) => [user, `${user} ${photo}`, tag]),
    );
  });
  const store = await storeOf(albums.flat());
  const one = await fromOneDraw(store, {});
  const { habits } = (await report(store, { out: folder()("out") })).report;
  expect([one.draws, habits.draws]).toEqual([1, 19]);
  expect(habits.explained).toBeGreaterThan(0.5);
  expect(Math.abs(one.explained - habits.explained)).toBeLessThan(0.05);
  for (const { noise, chanceLevel } of one.projections) {
    expect(noise).toBeGreaterThanOrEqual(0.05);
    expect(chanceLevel).toBeGreaterThan(noise);
  }
});

test("data too large for other draws still gets its ladder and attribution from all the taggings", async () => {
  const store = await storeOf(plantedGroups({ taggings: 3000, groups: 2, inside: 0.9, seed: 1 }));
  const plan = {
    ...planOf({ threads: 1 }),
    budget: (taggings) => ({ ...budgetFor(taggings, "usual"), verdictDraws: 0, ladderDraws: 1 }),
    includes: ({ field }) => ["habits", "attribution"].includes(field),
  };
  const { content } = await contentOf(store, plan, {});
  const { habits, attribution, variants, sampling } = content;
  expect([habits.draws, variants.pruned.draws, sampling.taggings]).toEqual([1, 0, []]);
  for (const [i, { parts, ladder }] of attribution.projections.entries()) {
    expect(parts.remainder).toBe(variants.pruned.projections[i].ks.observedFiniteSize);
    expect(ladder).toEqual(habits.projections[i].steps);
  }
  const pageWith = async (seeds) =>
    (await renderPage({ ...content, attribution: { ...attribution, seeds } }, "", {})).page;
  expect(await pageWith([1, 2])).toContain("Moved by seed");
  const ladderWith = (draws) =>
    ladderFigure({ ...content, habits: { ...habits, draws } }).svg.source;
  expect(ladderWith(2)).toContain("Noise alone gives");
  expect(ladderWith(1)).not.toContain("Noise alone gives");
  expect(await pageWith([1])).not.toMatch(/Moved by seed|The last column is the widest/);
});

test("a remainder that only lacks draws is not called noise", () => {
  const parts = { finiteSize: 0.1, manyTags: 0.1, manyResources: 0.1, remainder: 0.2 };
  const sentence = (...causes) =>
    attributionSentence({
      projections: causes.map((cause) => ({ gap: 0.5, parts, verdict: "undecided", cause })),
    });
  expect(sentence("noDraws", "noDraws")).toMatch(/and 0\.20 remains\.$/);
  expect(sentence("noDraws", "fewVertices")).toContain("In 1 of the projections, pruning leaves");
});
