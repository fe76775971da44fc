import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  certaintySentences,
  methodSentences,
  resultSentence,
} from "../../src/display/words/validation.ts";
import { SharingChance } from "../../src/measure/validation/sharing-chance.ts";
import { validatedPairs } from "../../src/measure/validation/validated.ts";
import { WitnessAndSharingTest } from "../../src/measure/validation/witness-and-sharing-test.ts";
import { WitnessTest } from "../../src/measure/validation/witness-test.ts";
import { graphOf, range, someTriples } from "../support/graphs.js";
import { testedPairs, validate } from "../support/validation.js";

const TAGS = { onto: "tag", via: ["resource"] };
const RESOURCES = { onto: "resource", via: ["tag"] };

function plainShared({ columns }, { onto, via: [via] }, first, second) {
  const [a, b] = [first, second].map(
    (vertex) => new Set(columns[via].filter((_, row) => columns[onto][row] === vertex)),
  );
  return [...a].filter((connector) => b.has(connector)).length;
}

test.each([TAGS, RESOURCES])("a p-value of $onto is the larger of two, under any limit", (spec) => {
  let decidedBySharing = 0;
  fc.assert(
    fc.property(someTriples, fc.constantFrom(1, 0.5, 0.2), (rows, limit) => {
      const { graph } = graphOf(rows);
      const sharing = new SharingChance(graph, spec);
      const plain = testedPairs(new WitnessTest(graph, spec)).map((pair) => {
        const { source, target } = pair;
        const logP = sharing.logP(source, target, plainShared(graph, spec, source, target));
        if (logP > pair.logP) decidedBySharing++;
        return { ...pair, logP: Math.max(logP, pair.logP) };
      });
      const both = new WitnessAndSharingTest(graph, spec);
      both.limitTo(limit);
      const isWithinLimit = ({ logP }) => logP <= Math.log(limit);
      expect(testedPairs(both).filter(isWithinLimit)).toEqual(plain.filter(isWithinLimit));
    }),
  );
  expect(decidedBySharing).toBeGreaterThan(20);
});

describe.each([TAGS, RESOURCES])("among $onto pairs that meet 20 times", (spec) => {
  const post = (user, connector, vertices) =>
    vertices.map((vertex) =>
      spec === TAGS ? [user, connector, vertex] : [user, vertex, connector],
    );
  const { graph, keys } = graphOf([
    // No two of these posts have the same pair.
    ...range(600).flatMap((i) => post(`u${i}`, `c${i}`, [`a${i % 29}`, `b${i % 31}`])),
    ...range(20).flatMap((i) => [
      ...post(`copier${i}`, "famous", ["copied", "too"]),
      ...post("filer", `album${i}`, ["sea", "sand"]),
      ...post(`fan${i}`, `record${i}`, ["jazz", "swing"]),
    ]),
  ]);
  const names = ({ source, target }) => `${keys[spec.onto][source]} ${keys[spec.onto][target]}`;
  const validatedBy = (name) => {
    const pairs = validatedPairs(graph, spec, validate(graph, spec, name));
    return testedPairs(pairs, graph.counts[spec.onto]).map(names);
  };

  test("imitation has enough witnesses, and an album enough connectors", () => {
    const unlikely = testedPairs(new WitnessTest(graph, spec)).filter(({ logP }) => logP < -40);
    expect(unlikely.map(names)).toEqual(["copied too", "jazz swing"]);
    expect(validatedBy("degrees")).toEqual(["sea sand", "jazz swing"]);
  });

  test("only the pair with both is validated", () => {
    expect(validatedBy("habits")).toEqual(["jazz swing"]);
  });
});

test("the words name both tests under habits, and one under degrees", () => {
  const habits = { null: "habits", fdr: 0.05, pairs: 1000, validated: 1, threshold: 0.002 };
  expect(resultSentence(TAGS, habits)).toBe(
    "Of 1,000 pairs of tags, 1 is used together by more users, and shares more resources, than chance allows.",
  );
  expect(methodSentences(RESOURCES, habits)).toMatch(
    /must pass two tests\. One counts the users who put one tag on both resources.* The other counts the tags that the two share/,
  );
  expect(certaintySentences(TAGS, habits)).toContain("at most 0.002 in both tests.");
  const degrees = { ...habits, null: "degrees" };
  for (const words of [resultSentence, methodSentences, certaintySentences])
    expect(words(TAGS, degrees)).not.toMatch(/two tests|both tests|more users/);
});
