import { join } from "node:path";

const root = process.env.HYPERFOLK_TEST_DATA;

export const hasRealData = Boolean(root);

export const dataPath = (name) => join(root, "data", name);

export function needsRealData({ skip }) {
  skip(!root, "HYPERFOLK_TEST_DATA does not name the folder of real exports");
}

if (!root)
  process.stderr.write("Skipping the tests on real exports: HYPERFOLK_TEST_DATA is not set.\n");
