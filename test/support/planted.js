// Folksonomies with a known structure, for the analyses to find.
import { seededRandom } from "../../src/base/random.ts";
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

/**
 * Twelve users each put "jazz" and "swing" on a record of their own, and "bulk" puts "sea" and "sand"
 * on 30 photos. 100 other users put two tags that nobody else uses on one page each.
 */
export function agreementAndAlbum() {
  return [
    ...range(24, (i) => [`fan${i >> 1}`, `record${i >> 1}`, i % 2 ? "swing" : "jazz"]),
    ...range(60, (i) => ["bulk", `photo${i >> 1}`, i % 2 ? "sand" : "sea"]),
    ...range(200, (i) => [`other${i >> 1}`, `page${i >> 1}`, `rare${i}`]),
  ];
}

/**
 * For `agreementAndAlbum`, log₁₀ of the p-value of jazz and swing, which is the larger of two. Of the
 * 224 uses of a tag on one resource only, each meets one other, and each of the two tags has 12. So
 * chance gives 224 × (12/224)² = 9/14 witnesses, and the Poisson tail from 12 is 5.8e-12. Each of the
 * 142 resources has both tags with the chance (12/142)², and the binomial tail from 12 is 6.50e-10.
 * The product approximates that tail, so it agrees to one decimal of the logarithm.
 */
export const JAZZ_AND_SWING_LOG10_P = Math.log10(6.5e-10);

/**
 * Three topics. Each user puts all four tags of one topic on a resource of their own: 20 users for
 * jazz, 15 for rock and 10 for folk. One more user puts "=rare" beside jazz0, and "loner" alone.
 */
export function threeTopics() {
  const posts = Object.entries({ jazz: 20, rock: 15, folk: 10 }).flatMap(([topic, users]) =>
    range(4 * users, (i) => [`${topic}-fan${i >> 2}`, `${topic}-record${i >> 2}`, topic + (i % 4)]),
  );
  return [...posts, ["odd", "a", "=rare"], ["odd", "a", "jazz0"], ["odd", "b", "loner"]];
}
