// The p-values of `structure` for data that was drawn from each of its null models.

import { drawsTask } from "../../dist/analyses/chance/draws-task.js";
import { structureTask } from "../../dist/analyses/structure/tasks.js";
import { seededRandom } from "../../dist/base/random.js";
import { adoptColumns } from "../../dist/hypergraph/hypergraph.js";
import { byKind, KINDS } from "../../dist/hypergraph/kinds.js";
import { judgeStructure } from "../../dist/judge/rules/structure.js";
import { nullModel } from "../../dist/nulls/all.js";
import { randomSet } from "./random-sets.mjs";

export function graphOfTriples(triples) {
  const column = (kind) => Int32Array.from(triples, (triple) => triple[KINDS.indexOf(kind)]);
  return adoptColumns(byKind(column)).graph;
}

export const measureData = (graph, seed) => structureTask.perform(graph, { seed });

/** The measures of a range of draws, made in this thread. */
export function measureDraws(graph, { model, ...range }) {
  return drawsTask
    .perform(graph, { null: model, series: "loops", ...range, raw: { structure: {} } })
    .map(({ raw, moved }) => ({ ...raw.structure, moved: Math.max(moved.resource, moved.tag) }));
}

/**
 * Each p-value comes from 19 draws, so it is a multiple of 0.05, and all 20 values should be about
 * equally frequent. A measure that is the same in the data and in all draws is left out.
 */
export function structurePValues({ quick = false } = {}) {
  const [sets, most] = quick ? [20, 1000] : [100, 10_000];
  const pValuesOf = (model, seed) => {
    const template = graphOfTriples(randomSet(seed, most));
    const { graph } = nullModel(model).draw(template, seededRandom(seed));
    const drawn = measureDraws(graph, { model, seed, from: 0, count: 19 });
    return judgeStructure(measureData(graph, seed), { degrees: [], habits: [], [model]: drawn })
      .measures.flatMap(({ nulls }) => nulls[model] ?? [])
      .filter(({ low, high, p }) => p < 1 || high - low > 1e-9)
      .map(({ p }) => p);
  };
  const all = (model) => Array.from({ length: sets }, (_, seed) => pValuesOf(model, seed)).flat();
  return { degrees: all("degrees"), habits: all("habits") };
}
