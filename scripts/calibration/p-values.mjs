// Whether p-values are uniform where their null model holds.
import { ensemble } from "../../dist/analyses/ensemble/run.js";
import { range } from "./harness.mjs";
import { randomSet } from "./random-sets.mjs";

const LEVELS = [0.05, 0.25, 0.5];

/** The p-values of one set depend on each other, so the margin goes by the number of sets. */
export function uniformityRow(name, pValues, sets) {
  const shares = LEVELS.map(
    (level) => pValues.filter((p) => p <= level + 1e-9).length / pValues.length,
  );
  const isNear = (share, index) =>
    Math.abs(share - LEVELS[index]) <= 2 * Math.sqrt((LEVELS[index] * (1 - LEVELS[index])) / sets);
  return [
    `${name}: p ≤ ${LEVELS.join(", ")}`,
    `${shares.map((share) => `${(100 * share).toFixed(1)}%`).join(", ")} of ${pValues.length}`,
    shares.every(isNear),
  ];
}

const TESTS = [
  ["`ensemble`, `degrees`", { null: "degrees" }],
  ["`ensemble`, `habits`", { null: "habits" }],
  ["`ensemble`, `agreement`", { null: "agreement" }],
  ["`ensemble`, pruned", { variant: "pruned" }],
];

/** Random data is a case of every null model. */
export async function ensembleRows({ runner, storeOf }, { quick }) {
  const sets = quick ? 4 : 60;
  const pValues = TESTS.map(() => []);
  for (const index of range(sets)) {
    const store = await storeOf(randomSet(500 + index, quick ? 2000 : 5000));
    for (const [test, [, options]] of TESTS.entries()) {
      const { projections } = await ensemble(
        store,
        { shuffles: 19, seed: index, ...options },
        { runner },
      );
      pValues[test].push(
        ...projections.map(({ ks }) => (ks.observedNull ?? ks.observedFiniteSize).p),
      );
    }
  }
  return TESTS.map(([name], test) => uniformityRow(name, pValues[test], sets));
}
