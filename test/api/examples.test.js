import { expect, test } from "vitest";
import * as api from "../../src/index.ts";
import { EXAMPLES, examplesOf, expectToRun } from "../support/examples.js";

test("each export has a comment with an example that uses it", () => {
  const isUsed = (name) =>
    examplesOf(name).some((code) => code.split("\n")[0].split(/\W+/).includes(name));
  expect(Object.keys(api).filter((name) => !isUsed(name))).toEqual([]);
});

test.each(EXAMPLES.filter(({ needs }) => !needs))("the example runs: $name", (example) =>
  expectToRun(example),
);
