// Results made up from round numbers, so that what is derived from them can be worked out by hand.
// Figures that could be mistaken for each other differ, so that a mix-up shows.
import { KIND_SETS, PROJECTIONS, projectionName } from "../../src/hypergraph/kinds.ts";

export const COUNTS = { taggings: 1000, user: 50, resource: 200, tag: 40 };

/** A histogram or a cumulative distribution from { degree: value }. */
export const byDegree = (values) =>
  Object.entries(values).map(([degree, value]) => [Number(degree), value]);

/** The three KS distances: data to finite-size prediction, data to formula, and between the two. */
export const distances = (observedFiniteSize, observedTheory = 0.03, theoryFiniteSize = 0.02) => ({
  ks: { observedFiniteSize, observedTheory, theoryFiniteSize },
});

export const departing = (...ks) => ({ ...distances(...ks), verdict: "departs" });

export const UNDECIDED = { verdict: "undecided", chanceLevel: 0.4, cause: "fewVertices" };

/** The nine projections. Each is as chance has it, but for the fields given under its name. */
function projectionsWith(changes) {
  return PROJECTIONS.map((spec) => ({
    ...spec,
    observed: { edges: 50, mean: 2, max: 5, histogram: byDegree({ 1: 30, 2: 10, 5: 10 }) },
    finiteSize: { mean: 1.25, cdf: byDegree({ 0: 0.25, 1: 0.5, 2: 1 }) },
    theory: { mean: 1.5, cdf: byDegree({ 0: 0.1, 1: 0.4, 2: 1 }) },
    ...distances(0.01),
    chanceLevel: 0.05,
    verdict: "chance",
    formulaApplies: true,
    ...changes[projectionName(spec)],
  }));
}

/** Over all three kinds, then over each pair. */
function componentsWith(reached) {
  const predicted = { user: 0.99, resource: 0.98, tag: 0.97 };
  return [
    { count: 7, largest: { user: 45, resource: reached, tag: 38 } },
    { count: 4, largest: { user: 45, resource: 180 } },
    { count: 31, largest: { user: 10, tag: 8 } },
    { count: 9, largest: { resource: 150, tag: 30 } },
  ].map((measured, index) => ({
    kinds: KIND_SETS[index],
    ...measured,
    predicted,
    criterion: { sum: 0.4 * (index + 1), limit: index === 0 ? 2 : 1, giant: index < 2 },
  }));
}

/** `reached` is the number of resources in the largest component. */
export function variantWith(projections = {}, { reached = 150, ...counts } = {}) {
  return {
    counts: { ...COUNTS, ...counts },
    degrees: {
      user: byDegree({ 10: 30, 20: 15, 80: 5 }),
      resource: byDegree({ 5: 200 }),
      tag: byDegree({ 25: 40 }),
    },
    projections: projectionsWith(projections),
    components: componentsWith(reached),
    draws: 19,
  };
}

/**
 * The ladder over a raw variant. `rungs` has, by a projection's name, its distance to the habits and
 * perhaps to the agreement. The others lie at 0.01. A distance above 0.05 departs.
 */
export function habitsWith(raw, rungs = {}, changes = {}) {
  const rung = (ks) => ({
    ks,
    verdict: ks > 0.05 ? "departs" : "chance",
    noise: 0.02,
    cdf: byDegree({ 1: 0.5, 4: 1 }),
  });
  const projections = raw.projections.map(({ onto, via, ks }) => {
    const [habits, agreement] = rungs[projectionName({ onto, via })] ?? [0.01];
    const remainder = agreement ?? habits;
    return {
      ...{ onto, via, ...rung(habits), ...(agreement && { agreement: rung(agreement) }) },
      distinctPartners: { ks: 0.13, cdf: byDegree({ 0: 0.2, 3: 1 }) },
      steps: {
        finiteSize: ks.observedTheory - ks.observedFiniteSize,
        multipleTagging: ks.observedFiniteSize - habits,
        agreement: habits - remainder,
        remainder,
      },
    };
  });
  const repeats = { observed: 0.41, mean: 0.15, excess: "found" };
  const moved = { resource: 0.9, tag: 0.8 };
  return { draws: 19, moved, explained: 0.5, repeats, projections, ...changes };
}

/** The rung of topics below some habits. It halves each distance, and shuffled topics take 0.01 off. */
export function topicsWith(habits) {
  const projections = habits.projections.map(({ onto, via, ks, steps, noise, cdf }) => ({
    ...{ onto, via, ks: ks / 2, verdict: ks > 0.1 ? "departs" : "chance", noise, cdf },
    shuffled: ks - 0.01,
    steps: {
      finiteSize: steps.finiteSize,
      multipleTagging: steps.multipleTagging,
      topics: ks / 2,
      remainder: ks / 2,
    },
  }));
  return { ...habits, repeats: { ...habits.repeats, mean: 0.26 }, projections };
}

/** A random subset with these distances in each projection. */
export function thinnedWith(...ks) {
  return {
    taggings: 300,
    projections: PROJECTIONS.map((spec) => ({ ...spec, ...distances(...ks) })),
  };
}

/** 19 shuffles. `pValues` are those of the first projections, and the others have 0.5. */
export function ensembleWith(pValues) {
  return {
    shuffles: 19,
    projections: PROJECTIONS.map((spec, index) => ({
      ...spec,
      ks: {
        observedFiniteSize: { mean: 0.04, p: pValues[index] ?? 0.5 },
        observedTheory: { mean: 0.07, p: 0.25 },
      },
      band: [[0.5, 1, 3]],
    })),
    components: KIND_SETS.map((kinds) => ({
      kinds,
      largest: { observed: 233, mean: 270, low: 260, high: 280, p: 0.1 },
    })),
  };
}

/** The analyses that a brief report leaves out. */
export function furtherResults() {
  const named = (name, degree) => ({ key: name, name, degree });
  const side = (kind, histogram, mean, cdf, observedTheory) => ({
    kind,
    observed: { mean, max: 3, histogram: byDegree(histogram) },
    theory: { mean: 1 - cdf[0], cdf: byDegree(cdf) },
    ks: { observedTheory },
  });
  const shares = (share) => ({ user: share / 2, resource: share, tag: share / 4 });
  const experiment = (kind, order, rule) => ({
    remove: [kind],
    keep: {},
    order,
    rule,
    runs: 10,
    threshold: rule === "tagging" ? 0.125 : null,
    giant: rule === "tagging" ? "above" : "always",
    // Of the resources, theory has the kept share and the measurement 0.8 of that.
    curve: Array.from({ length: 101 }, (_, step) => ({
      kept: step / 100,
      observed: shares(step / 125),
      theory: shares(step / 100),
    })),
  });
  const pair = {
    onto: ["user", "tag"],
    via: "tagging",
    edges: 100,
    sides: [
      side("user", { 1: 25, 3: 25 }, 2, { 0: 0.2, 1: 1 }, 0.5),
      side("tag", { 1: 10, 3: 30 }, 2.5, { 0: 0.4, 1: 1 }, 0.75),
    ],
  };
  return {
    omitted: [],
    sampling: { taggings: [], vertices: null },
    pairs: { raw: [pair], pruned: [{ ...pair, sides: pair.sides.slice(1) }] },
    percolation: ["user", "resource", "tag"].flatMap((kind) =>
      ["random", "highest"].flatMap((order) =>
        ["vertex", "tagging"].map((rule) => experiment(kind, order, rule)),
      ),
    ),
    attribution: {
      seeds: [1, 2],
      projections: [
        {
          ...PROJECTIONS[0],
          gap: 0.7,
          parts: { finiteSize: -0.1, manyTags: 0.45, manyResources: 0.3, remainder: 0.05 },
          range: {
            finiteSize: [-0.1, -0.1],
            manyTags: [0.42, 0.45],
            manyResources: [0.3, 0.31],
            remainder: [0.05, 0.07],
          },
          verdict: "chance",
        },
      ],
    },
    departures: [
      {
        ...PROJECTIONS[8],
        vertices: [
          {
            ...named("jazz", 25),
            neighbours: 4,
            expected: 16,
            score: -6,
            habits: { expected: 7, score: -1.5 },
          },
        ],
        beyondHabits: [],
        draws: 9,
        edges: 90,
      },
    ],
    alikeAccounts: {
      compared: 30,
      found: { groups: 1, accounts: 2 },
      groups: [
        { accounts: [named("ann", 14), named("anne", 13)], common: { taggings: 12, resources: 6 } },
      ],
    },
    multipleTaggers: [
      { key: "7", name: "bulk", taggings: 80, removed: 60, resources: 30, tags: 5 },
    ],
    communities: {
      ...PROJECTIONS[7],
      validation: { fdr: 0.05, pairs: 780, validated: 1, threshold: 0.00006, null: "habits" },
      evidence: { ratio: 2.5, p: 0.0001, verdict: "found" },
      heldOut: ["user", "resource"],
      inSeveral: { resource: 0, tag: 0 },
      groups: [
        {
          id: 0,
          tags: [named("jazz", 25), named("swing", 20)].map((tag) => ({
            ...tag,
            users: 12,
            also: [],
          })),
          resources: [{ ...named("Kind of Blue", 6), users: 3, also: [] }],
          users: [{ ...named("ann", 30), taggings: 9 }],
          evidence: { ratio: 3, p: 0.0001, verdict: "found" },
          counts: { taggings: 45, user: 12, resource: 20, tag: 2 },
          share: 0.045,
        },
      ],
      vertices: [named("jazz", 25), named("swing", 20)].map((tag) => ({ ...tag, community: 0 })),
      edges: [{ source: 0, target: 1, shared: 20, users: 12, expected: 2.5, log10P: -6.5 }],
      modularity: 0,
    },
    timeline: {
      by: "year",
      undated: 0,
      periods: [
        ["2020", { taggings: 400, user: 20, resource: 90, tag: 30 }, 0.25, 0.5, 0.4, null],
        ["2021", { taggings: 600, user: 45, resource: 120, tag: 35 }, 0.1, 0.75, 0.6, 0.2],
      ].map(([period, counts, multipleTagging, giantShare, raw, pruned], index) => ({
        period,
        counts,
        multipleTagging,
        giantShare,
        raw: { distance: raw, departing: 5 },
        pruned: { distance: pruned, departing: 0, ...(pruned === null && { cause: "hub" }) },
        newTags: [30, 12][index],
        tagsSoFar: [30, 42][index],
        volumeAlone: {
          multipleTagging: { mean: [0.08, 0.11][index], low: 0.05, high: 0.15 },
          giantShare: { mean: [0.55, 0.7][index], low: 0.45, high: 0.8 },
          newTags: { mean: [28, 14][index], low: 10, high: 32 },
          tagsSoFar: { mean: [28, 42][index], low: 24, high: 42 },
          raw: { mean: [0.3, 0.5][index], low: 0.25, high: 0.55 },
          pruned: pruned && { mean: 0.15, low: 0.1, high: 0.2 },
        },
      })),
      change: {
        verdict: "changed",
        p: 0.025,
        beyondVolume: [{ period: "2020", figure: "multipleTagging" }],
        conclusion: "turnover",
        level: 0.025,
        unit: "post",
        dates: "day",
        keepsSittings: true,
        sittings: 300,
        users: 50,
        permutations: 39,
        withDistances: 2,
        turnover: { shows: true, p: 0.025 },
        sameUsers: {
          verdict: "steady",
          p: 0.4,
          differences: [],
          sittings: 120,
          users: 15,
          permutations: 199,
        },
      },
    },
  };
}
