import { ANALYSES } from "../../src/analyses/all.ts";
import { byKind } from "../../src/hypergraph/kinds.ts";
import { packIntegers } from "../../src/tasks/packed.ts";

const tags = { onto: "tag", via: ["resource"] };
const pair = { onto: ["user", "tag"], via: "resource" };
const removal = { remove: ["tag"], keep: { user: 0.5 }, rule: "tagging", order: "highest" };
const range = { seed: 3, from: 2, count: 2 };
const validation = { fdr: 0.05, pairs: 100, validated: 100, threshold: 0.05, null: "habits" };
/** One of six days for each post, and for more posts than any example has. */
const days = packIntegers(Int32Array.from({ length: 50_000 }, (_, post) => post % 6));
const laws = byKind(() => ({ type: "poisson", mean: 2 }));
const model = { laws, counts: { taggings: 200, ...byKind(() => 100) } };

/** One task of each type. A new type needs a line here, and then gets an entry in demo-results.json. */
export const EXAMPLE_TASKS = [
  { type: "measureShard", ...tags, shard: 0, shards: 2 },
  { type: "measurePair", ...pair },
  { type: "predictPair", ...pair, laws },
  { type: "measurePercolation", ...removal, runs: 2, seed: 1, batch: 0 },
  { type: "predictPercolation", ...removal },
  { type: "measureDistances", seed: 1, effort: "quick" },
  { type: "distancesAfterPruning", rule: "user-tag", choices: 2, seed: 1, effort: "quick" },
  { type: "measureShares", rule: "paper", seed: 1 },
  {
    type: "measureDraws",
    null: "habits",
    series: "verdicts",
    ...range,
    raw: { distances: {}, structure: {} },
    pruned: { rule: "paper", projections: {} },
  },
  { type: "measureRepeats" },
  { type: "predictOnDistinctPartners" },
  { type: "measureThinned", onto: "tag", size: 300, seed: 1 },
  { type: "measureStructure", seed: 1 },
  { type: "permuteDates", sizes: [100, 200], days, rule: "paper", ...range },
  { type: "permuteOwnDates", days, daysPerPeriod: [2, 4], seed: 1, count: 2 },
  {
    type: "distancesOfPermutedDates",
    sizes: [100, 200],
    days,
    rule: "paper",
    seed: 1,
    permutation: 0,
    variant: "pruned",
    wanted: [false, true],
  },
  { type: "matchTagsByUse" },
  { type: "measureVertices", ...tags },
  { type: "predictByDegree", onto: "tag", seed: 1 },
  { type: "measureVerticesInDraws", projections: [tags], ...range },
  { type: "findAlikeAccounts", seed: 1 },
  { type: "planEdgeTest", ...tags, fdr: 0.05 },
  { type: "tallyEdges", ...tags, fdr: 0.05, null: "habits", shard: 1, shards: 2 },
  { type: "validatedStrengths", ...tags, validation, shard: 0, shards: 2 },
  { type: "divideIntoTopics", roles: byKind((kind) => kind), runs: 2, splits: 1, seed: 1 },
  { type: "validatedEdgesAmong", ...tags, validation, vertices: [...Array(40).keys()] },
  {
    type: "simulateNetwork",
    model,
    projections: [tags],
    pairs: [pair],
    removals: [removal],
    seed: 1,
    network: 4,
  },
  { type: "measureGraphDegrees", onto: "tag" },
  { type: "findGraphCommunities", seed: 1 },
  {
    type: "findRelated",
    ...tags,
    filter: { weight: "shared", minShared: 1, topK: 3 },
    from: 5,
    to: 50,
  },
  { type: "measureProjection", onto: "tag", via: ["user", "resource"] },
  { type: "predictProjection", onto: "user", via: ["tag"] },
  { type: "predictFiniteSize", onto: "resource", seed: 7 },
  { type: "measureComponents", kinds: ["user", "tag"] },
  { type: "predictComponents", kinds: ["user", "resource", "tag"] },
  { type: "measureSample", onto: "resource", via: ["user", "tag"], sample: [5, 1, 2] },
];

/** The definition of every task, by the name of its type. */
export async function taskTable() {
  const modules = await Promise.all(
    ANALYSES.map(async ({ load }) => (await load()).analysis.tasks?.()),
  );
  const definitions = modules.flatMap((tasks) => Object.values(tasks ?? {}));
  return new Map(definitions.map((definition) => [definition.type, definition]));
}
