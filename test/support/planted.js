// Folksonomies with a known structure, for the analyses to find.
import { seededRandom } from "../../src/random/random.ts";
import { range } from "./graphs.js";

const distinct = (triples) => [
  ...new Map(triples.map((triple) => [String(triple), triple])).values(),
];

/** Each of `count` / 4 resources has one of five topics, and mostly that topic's eight tags. */
export function plantedTopics(count) {
  const random = seededRandom(11);
  const noise = () => `noise-${Math.floor(300 ** random.unit())}`;
  return distinct(
    range(count, () => {
      const resource = random.below(count / 4);
      const tag = random.unit() < 0.7 ? `topic${resource % 5}-${random.below(8)}` : noise();
      return [`u${random.below(500)}`, `r${resource}`, tag];
    }),
  );
}

/** Random tagging, and a user "bulk" who puts two private tags on 150 resources of their own. */
export function plantedBulkTagger(count) {
  const random = seededRandom(12);
  const rank = (size) => Math.floor(20 * (1 + size / 20) ** random.unit() - 20);
  return distinct([
    ...range(count, () => [`u${rank(400)}`, `r${rank(1500)}`, `t${rank(600)}`]),
    ...range(300, (i) => ["bulk", `own${i >> 1}`, `private${i % 2}`]),
  ]);
}
