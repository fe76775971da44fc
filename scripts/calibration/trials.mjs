import { withHarness } from "./harness.mjs";
import { ensembleRows } from "./p-values.mjs";
import { albumRows, plantedRows, randomRows } from "./verdicts.mjs";

const harnessed = (rows) => (size) => withHarness((harness) => rows(harness, size));

/** By name. Each takes `{ quick }`, is seeded, and gives rows of [trial, result, passed]. */
export const TRIALS = {
  random: harnessed(randomRows),
  planted: harnessed(plantedRows),
  albums: harnessed(albumRows),
  ensemble: harnessed(ensembleRows),
};
