// What a report on large data makes from samples. The plan's sizes are checked as they are, and the
// rest on small data with a plan that samples it.
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { sampledPlan } from "../../scripts/calibration/samples.mjs";
import { datedPosts } from "../../scripts/calibration/timeline-changes.mjs";
import { histogramIn, limitsFor } from "../../src/analyses/chance/vertex-sample.ts";
import { randomSubset } from "../../src/analyses/thinning/subset.ts";
import { sampleErrorSentence } from "../../src/analyses/timeline/words.ts";
import { mix32 } from "../../src/base/hash.ts";
import { seededRandom } from "../../src/base/random.ts";
import { powerSum } from "../../src/hypergraph/degrees.ts";
import { subgraph } from "../../src/hypergraph/hypergraph.ts";
import { ingest } from "../../src/index.ts";
import { ksBetween } from "../../src/judge/statistics/ks-distance.ts";
import { sampleOfTaggings } from "../../src/prune/sample.ts";
import { contentOf } from "../../src/report/content.ts";
import { renderPage } from "../../src/report/page.ts";
import { reportParts } from "../../src/report/parts.ts";
import { planOf } from "../../src/report/plan.ts";
import { folder } from "../support/files.js";
import { graphOf, heavyTailedGraph, range, someTriples } from "../support/graphs.js";

const PARTS = await reportParts();

test("every size gets every section, and the sizes of the samples follow from the data", () => {
  const sizes = (options, taggings, isOverBudget = false) => {
    const plan = planOf(options);
    expect(PARTS.every(plan.includes)).toBe(true);
    const pairs = PARTS.map((part) => [part.field, plan.sampleSize(part, taggings, isOverBudget)]);
    return Object.fromEntries(pairs.filter(([, size]) => size !== undefined));
  };
  const all = (fields, size) => Object.fromEntries(fields.map((field) => [field, size]));
  const detailed = ["timeline"];
  const exact = ["departures", "pairs"];
  expect(sizes({}, 500_000, true)).toEqual({});
  expect(sizes({}, 500_001)).toEqual(all(detailed, 200_000));
  expect(sizes({}, 6e6, true)).toEqual(all([...detailed, ...exact], 300_000));
  expect(sizes({}, 1e7)).toEqual(all(detailed, 500_000));
  expect(sizes({}, 113e6, true)).toEqual({
    ...all(detailed, 1e6),
    ...all([...exact, "structure", "topics", "communities", "synonyms"], 5e6),
  });
  expect(sizes({}, 1e9)).toMatchObject({ percolation: 5e6, habits: 5e6, attribution: 5e6 });
  expect(sizes({ full: true }, 1e9, true)).toEqual({});
});

test("each depth of report gets its draws at each size", () => {
  const SIZES = [100_000, 100_001, 500_000, 500_001, 1e7, 1e7 + 1];
  const row = (options, name) => SIZES.map((size) => planOf(options).budget(size)[name]);
  expect(row({}, "verdictDraws")).toEqual([19, 9, 9, 2, 2, 0]);
  expect(row({ brief: true }, "verdictDraws")).toEqual([19, 9, 9, 0, 0, 0]);
  expect(row({ full: true }, "verdictDraws")).toEqual([19, 9, 9, 2, 2, 2]);
  expect(row({}, "ladderDraws")).toEqual([19, 9, 9, 2, 2, 1]);
  expect(row({}, "loopDraws")).toEqual([19, 18, 9, 9, 9, 9]);
  expect(row({}, "loopSample")).toEqual([0, 0, 0, 100_000, 500_000, 500_000.05]);
  expect(row({ full: true }, "loopSample")).toEqual([0, 0, 0, 0, 0, 0]);
  expect(row({}, "pruningSeeds")).toEqual([3, 3, 3, 2, 2, 1]);
});

test("shuffles are measured on every vertex, and so is the data that they are compared with", async () => {
  // With more than 10,000 resources, a budget of one step has their projections sampled.
  const store = folder()("store.db");
  await ingest(
    store,
    range(10_500, (i) => ({ user: i % 5000, resource: i, tag: i % 4999 })),
  );
  const sampledWith = async (options) => {
    const plan = planOf({ brief: true, budget: 1, threads: 1, ...options });
    // The draws would only take time.
    const bare = { ...plan, budget: () => ({ verdictDraws: 0 }), includes: () => false };
    const { variants } = (await contentOf(store, bare, {})).content;
    return variants.raw.projections.filter(({ observed }) => observed.sample).length;
  };
  expect([await sampledWith({}), await sampledWith({ shuffles: 1 })]).toEqual([3, 0]);
});

describe("a sample of taggings", () => {
  const keptOf = (triples, size, seed = 1) => {
    const { by, kept } = sampleOfTaggings(graphOf(triples), size, seed) ?? {};
    return { by, kept: triples.filter((_, row) => kept?.[row]) };
  };
  const fiveEach = range(5000, (i) => [i % 1000, i, i % 7]);

  test("has whole users, by the seed and not by the order of rows", () => {
    const { by, kept } = keptOf(fiveEach, 1000);
    expect([by, kept.length, new Set(kept.map(([user]) => user)).size]).toEqual([
      "user",
      1000,
      200,
    ]);
    expect(keptOf(fiveEach.toReversed(), 1000).kept.toReversed()).toEqual(kept);
    expect(keptOf(fiveEach, 1000, 2).kept).not.toEqual(kept);
  });

  test("leaves out a giant, and turns to another kind if the users will not do", () => {
    const giant = (size) => range(size, (i) => ["giant", `photo ${i}`, 0]);
    const { by, kept } = keptOf([...fiveEach, ...giant(1500)], 2900);
    expect([by, kept.length, kept.some(([user]) => user === "giant")]).toEqual([
      "user",
      2900,
      false,
    ]);
    expect(keptOf([...fiveEach, ...giant(2000)], 2900).by).toBe("resource");
    expect(keptOf(giant(2000), 500).by).toBe("resource");
    const cube = range(1000, (i) => [...String(1000 + i).slice(1)]);
    expect(keptOf(cube, 500).by).toBeUndefined();
  });
});

describe("a report on a sample", () => {
  const FIELDS = ["habits", "structure", "timeline", "departures"];
  const rows = datedPosts({ posts: 2500, years: 3, seed: 1 }).map(
    ([user, resource, tag, year]) => ({
      user,
      resource,
      tag,
      time: `${year}-07-01`,
    }),
  );
  const reportOn = async (some, share, fields = FIELDS) => {
    const store = folder()("store.db");
    await ingest(store, some);
    return (await contentOf(store, sampledPlan(fields, share, { threads: 1 }), {})).content;
  };
  let [report, alone, inSample] = [];
  beforeAll(async () => {
    report = await reportOn(rows, 1 / 2);
    const triples = rows.map(({ user, resource, tag }) => [user, resource, tag]);
    const { kept } = sampleOfTaggings(graphOf(triples), Math.round(rows.length / 2), 1);
    inSample = rows.filter((_, row) => kept[row]);
    alone = await reportOn(inSample, 1);
  });

  test("has the sections that a store of just those taggings would get", () => {
    const { whole: _, ...timeline } = report.timeline;
    expect(timeline).toEqual(alone.timeline);
    expect(report.structure).toEqual(alone.structure);
    expect(report.departures).toEqual(alone.departures);
    const figures = ({ habits }) => habits.projections.map(({ ks, steps }) => [ks, steps]);
    expect(figures(report)).toEqual(figures(alone));
    expect(alone.sampling).toEqual({ taggings: [], vertices: null });
    const [{ fields, by, counts, projections }] = report.sampling.taggings;
    expect([fields.toSorted(), by]).toEqual([FIELDS.toSorted(), "user"]);
    expect(counts).toEqual(alone.variants.raw.counts);
    expect(projections.map(({ ks }) => ks)).toEqual(
      alone.variants.raw.projections.map(({ ks }) => ks),
    );
    expect(report.variants.raw.counts.taggings).toBe(rows.length);
  });

  test("states how far its distances are from those of all the taggings", async () => {
    const errors = alone.variants.raw.projections.map(({ ks }, i) =>
      Math.abs(ks.observedFiniteSize - report.variants.raw.projections[i].ks.observedFiniteSize),
    );
    const plain = { mean: errors.reduce((a, b) => a + b) / 9, largest: Math.max(...errors) };
    expect(report.sampling.taggings[0].error).toEqual(plain);
    // With the timeline alone, no part needs the sample's variants, and a quicker prediction is made.
    const [{ error, projections }] = (await reportOn(rows, 1 / 2, ["timeline"])).sampling.taggings;
    expect(projections).toBeUndefined();
    expect(Math.abs(error.largest - plain.largest)).toBeLessThan(0.01);
    expect(plain.largest).toBeGreaterThan(0.02);

    const stated = { ...report.sampling.taggings[0], error: { mean: 0.031, largest: 0.118 } };
    const sampling = { taggings: [stated], vertices: null };
    expect((await renderPage({ ...report, sampling }, "", {})).page).toContain(
      "differ from those of all the taggings by 0.03 on average, and by 0.12 at most.",
    );
  });

  test("gives each period's shares in all the taggings, and the sample's error", async () => {
    const { periods } = (await reportOn(rows, 1, ["timeline"])).timeline;
    for (const [i, { multipleTagging, giantShare }] of report.timeline.whole.entries()) {
      expect(giantShare).toBe(periods[i].giantShare);
      // Pruning makes other choices here.
      expect(Math.abs(multipleTagging - periods[i].multipleTagging)).toBeLessThan(0.02);
    }
    const period = (name, multipleTagging, giantShare) => ({
      period: name,
      multipleTagging,
      giantShare,
    });
    expect(
      sampleErrorSentence({
        by: "year",
        periods: [period("2001", 0.5, 0.8), period("2002", 0.425, 0.9)],
        whole: [period("2000", 0, 0), period("2001", 0.52, 0.95), period("2002", 0.4, 0.91)],
      }),
    ).toBe(
      "In any one year, the sample’s multiple tagging is at most 2.5 percentage points from these figures, and its largest component at most 15.0.",
    );
  });

  test("leaves undated taggings out of the periods of all the taggings", async () => {
    const undated = range(50, (i) => ({ user: `new ${i}`, resource: "undated", tag: "undated" }));
    const { timeline } = await reportOn([...undated, ...rows], 1 / 2, ["timeline"]);
    const sizes = ({ whole }) => whole.map(({ multipleTagging: _, ...others }) => others);
    expect(sizes(timeline)).toEqual(sizes(report.timeline));
  });

  test("counts the periods of all the taggings", () => {
    const distinct = (some, kind) => new Set(some.map((row) => row[kind])).size;
    const tagsUpTo = (year) =>
      distinct(
        rows.filter(({ time }) => time < `${year + 1}`),
        "tag",
      );
    const plain = [2000, 2001, 2002].map((year) => {
      const own = rows.filter(({ time }) => time.startsWith(year));
      const kinds = ["user", "resource", "tag"].map((kind) => [kind, distinct(own, kind)]);
      return {
        period: `${year}-07`,
        counts: { taggings: own.length, ...Object.fromEntries(kinds) },
        newTags: tagsUpTo(year) - tagsUpTo(year - 1),
        tagsSoFar: tagsUpTo(year),
      };
    });
    expect(report.timeline.whole).toMatchObject(plain);
  });

  test("says so on the page, and draws no curve of the sample beside one of the whole", async () => {
    const { page, figures } = await renderPage(report, "", {});
    const sample = `a sample of ${new Set(inSample.map(({ user }) => user)).size} users`;
    expect(page.split(`(From ${sample}.)`)).toHaveLength(1 + FIELDS.length);
    expect(page).toMatch(new RegExp(`From ${sample}, with 5\\d% of the taggings: the draws that`));
    expect(page).toContain("How far each model is from a sample of the data");
    expect(page).toContain("<h4>All the taggings</h4>");
    const { data } = figures.find(({ name }) => name === "projection-tag-via-resource-raw");
    expect(new Set(data.slice(1).map(([series]) => series))).toEqual(
      new Set(["observed", "finite-size prediction", "formula"]),
    );
    expect(report.findings[1].answer).toBe(
      alone.findings[1].answer.replace(/.$/, ", in a sample."),
    );
    expect(report.findings[1].detail).toContain(`In ${sample}, draws that keep each user's habits`);
  });
});

test("a projection beyond the limits is measured on 10,000 vertices, to within the band", () => {
  const graph = heavyTailedGraph(40_000, [500, 40_000, 2000], 500);
  const spec = { onto: "resource", via: ["tag"] };
  const [exact, sampled] = [{}, { mostVertices: 10_000 }].map((limits) =>
    histogramIn(graph, spec, limits, seededRandom(1)),
  );
  expect([exact, sampled].map((each) => powerSum(each, 0))).toEqual([
    graph.counts.resource,
    10_000,
  ]);
  expect(ksBetween(exact, sampled)).toBeLessThan(0.0136);
  const large = { ...graph, counts: { ...graph.counts, taggings: 1e6, resource: 1e6 } };
  expect([limitsFor(graph, {}), limitsFor(large, { exact: true })]).toEqual([{}, {}]);
  expect(limitsFor(large, {})).toHaveProperty("mostVertices");
});

test("the random subset is the taggings with the lowest hashes", () => {
  fc.assert(
    fc.property(someTriples, fc.nat(), (triples, number) => {
      const { graph } = graphOf(triples);
      const { user, resource, tag } = graph.columns;
      const size = 1 + (number % triples.length);
      const hash = (i) => mix32(mix32(mix32(mix32(5) + user[i]) + resource[i]) + tag[i]) >>> 0;
      const lowest = range(triples.length).sort((a, b) => hash(a) - hash(b));
      const kept = new Uint8Array(triples.length);
      for (const row of lowest.slice(0, size)) kept[row] = 1;
      expect(randomSubset(graph, size, 5)).toEqual(subgraph(graph, kept).graph);
    }),
    { numRuns: 30 },
  );
});
