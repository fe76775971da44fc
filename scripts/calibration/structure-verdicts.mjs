// Tries the verdicts of `structure` where none may be "departs", and where some must be.
// It prints a table for "Calibration" in docs/nulls.md, which takes several minutes.

import { draw } from "../../dist/export/generate/draw.js";
import { givenTemplate } from "../../dist/export/generate/templates.js";
import { KINDS } from "../../dist/hypergraph/kinds.js";
import { judgeStructure } from "../../dist/judge/rules/structure.js";
import { BASELINES } from "../../dist/nulls/all.js";
import { plantedGroups } from "./planted-groups.mjs";
import { randomSet } from "./random-sets.mjs";
import { graphOfTriples, measureData, measureDraws } from "./structure-p-values.mjs";

const departs = (model) => (measure) => measure.nulls[model]?.verdict === "departs";
const anyDeparts = (measures) => BASELINES.some((model) => measures.some(departs(model)));
const closureDeparts = (measures) =>
  BASELINES.every((model) => measures.some((m) => m.name === "closure" && departs(model)(m)));

/** Multiple tagging with no topics, as `generate --albums` writes it and a load keeps it. */
function albums(seed) {
  const powerLaw = { tag: { exponent: 2, cutoff: 500 }, user: { exponent: 1.7, cutoff: 50 } };
  const options = { taggings: 9000, albums: { resources: 3, tags: 2.5 }, seed };
  const { columns } = draw(
    givenTemplate({ poisson: { resource: 1 }, powerLaw }, options).recipe,
  ).graph;
  const triples = Array.from(columns.user, (_, row) => KINDS.map((kind) => columns[kind][row]));
  return [...new Map(triples.map((triple) => [String(triple), triple])).values()];
}

/** Prints how many sets pass the test with each number of draws. `drawsFor` lists those of a set. */
function printRow(label, sets, triplesOf, drawsFor, test) {
  const outcomes = { 9: [], 19: [], 99: [] };
  for (let seed = 0; seed < sets; seed++) {
    const graph = graphOfTriples(triplesOf(seed));
    const range = { seed, from: 0, count: Math.max(...drawsFor(seed)) };
    const [degrees, habits] = BASELINES.map((model) => measureDraws(graph, { model, ...range }));
    const data = measureData(graph, seed);
    for (const count of drawsFor(seed)) {
      const draws = { degrees: degrees.slice(0, count), habits: habits.slice(0, count) };
      outcomes[count].push(test(judgeStructure(data, draws).measures));
    }
  }
  const cells = Object.values(outcomes).map((all) =>
    all.length > 0 ? `${all.filter(Boolean).length} of ${all.length}` : "",
  );
  console.log(`| ${[label, ...cells].join(" | ")} |`);
}

const upTo99For = (sets) => (seed) => (seed < sets ? [9, 19, 99] : [9, 19]);

console.log("| Sets | 9 draws | 19 draws | 99 draws |\n| --- | --- | --- | --- |");
printRow("Random: anything departs", 200, randomSet, upTo99For(30), anyDeparts);
for (const [groups, inside] of [
  [2, 0.9],
  [10, 0.5],
]) {
  const triplesOf = (seed) =>
    plantedGroups({ groups, inside, degrees: seed % 2 ? "zipf" : "poisson", seed });
  const label = `${groups} groups with ${100 * inside}% inside: closure departs from both`;
  printRow(label, 10, triplesOf, upTo99For(2), closureDeparts);
}
printRow("Albums with no topics: anything departs from `habits`", 6, albums, upTo99For(0), (all) =>
  all.some(departs("habits")),
);
