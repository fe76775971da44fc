// Tries `structure` where it must not fire and where it must. Run as a script, it prints the
// figures in docs/structure.md, which takes about ten minutes.
import { fileURLToPath } from "node:url";
import { drawOf, measureData, measureDraws } from "../../dist/analyses/structure/draws.js";
import { judgeStructure } from "../../dist/analyses/structure/judge.js";
import { adoptColumns } from "../../dist/hypergraph/hypergraph.js";
import { byKind, KINDS } from "../../dist/hypergraph/kinds.js";
import { randomStream } from "../../dist/random/random.js";
import { plantedGroups } from "./planted-groups.mjs";

const MODELS = ["degrees", "habits"];
const DRAWS = 19;

export function graphOfTriples(triples) {
  const column = (kind) => Int32Array.from(triples, (triple) => triple[KINDS.indexOf(kind)]);
  return adoptColumns(byKind(column)).graph;
}

/** A random folksonomy with from 300 to `most` taggings. Its tails and its density vary with the seed. */
export function randomFolksonomy(seed, most = 30_000) {
  const random = randomStream(seed, 1_000_000);
  const between = (low, high) => low * (high / low) ** random.unit();
  const taggings = Math.round(between(300, most));
  const exponent = [0, 0.5, 0.8, 1, 1.3][seed % 5];
  const sizes = KINDS.map(() => taggings / between(1, 30));
  const triples = plantedGroups({ groups: 1, degrees: "zipf", exponent, taggings, sizes, seed });
  return graphOfTriples(triples);
}

/** What `structure` gives, without a store. A null model that is not in `models` gets no draws. */
export function structureOfGraph(graph, { seed = 1, draws = DRAWS, models = MODELS } = {}) {
  const [degrees, habits] = MODELS.map((model) =>
    measureDraws(graph, { model, seed, from: 0, count: models.includes(model) ? draws : 0 }),
  );
  return judgeStructure(measureData(graph, seed), { degrees, habits });
}

/**
 * For each null model, the p-values of data that was drawn from it. Each is a multiple of 0.05, and
 * all 20 values should be about equally frequent. A measure that is the same in all draws always
 * has p = 1, and is left out.
 */
export function structurePValues({ quick = false } = {}) {
  const [sets, most] = quick ? [12, 1000] : [100, 10_000];
  const pValuesOf = (model, seed) => {
    const { drawn } = drawOf(randomFolksonomy(seed, most), model, randomStream(seed, 2_000_000));
    return structureOfGraph(drawn, { seed, models: [model] })
      .measures.flatMap(({ nulls }) => nulls[model] ?? [])
      .filter(({ low, high, p }) => p < 1 || high - low > 1e-9)
      .map(({ p }) => p);
  };
  const all = (model) => Array.from({ length: sets }, (_, i) => pValuesOf(model, i + 1)).flat();
  return { degrees: all("degrees"), habits: all("habits") };
}
