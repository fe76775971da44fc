// On data that hardly is a folksonomy, the findings must still not contradict one another.
import fc from "fast-check";
import { expect, test } from "vitest";
import { withHarness } from "../../scripts/calibration/harness.mjs";
import { section } from "../../src/analyses/habits/section.ts";
import { seededRandom } from "../../src/base/random.ts";
import { range } from "../support/graphs.js";

/** Random taggings among so many users, resources and tags. With `owned`, a resource has one user. */
function oddTriples({ taggings, users, resources, tags, owned, seed }) {
  const random = seededRandom(seed);
  const triples = range(taggings, () => {
    const resource = random.below(resources);
    return [owned ? resource % users : random.below(users), resource, random.below(tags)];
  });
  return [...new Map(triples.map((triple) => [String(triple), triple])).values()];
}

/** Each is a pair of statements that cannot both be true, and whether the report makes both. */
function contradictionsIn(report) {
  const { between, topics, variants } = report;
  const {
    chance,
    multipleTagging,
    between: told,
  } = Object.fromEntries(report.findings.map((finding) => [finding.topic, finding]));
  const { projections, counts } = variants.raw;
  const having = (verdict) => projections.filter((each) => each.verdict === verdict).length;
  const differs = chance.gist.includes("It differs from chance");
  const isRuled = chance.gist.includes("rule of the site");
  const isFound = Object.values(between).includes("found");
  const attribution = section(report).summary;
  const noDeparture = multipleTagging.answer === "There is no departure to explain.";
  return {
    "differs, yet no departure": (differs || isRuled) && noDeparture,
    "differs, yet nothing to attribute":
      differs && /No projection departs from chance[,.]/.test(attribution),
    "cannot tell, yet no departure": 2 * having("undecided") > 9 && noDeparture,
    "cannot tell, yet none departs":
      having("undecided") > 0 && attribution.includes("No projection departs"),
    "a projection departs, yet no difference": having("departs") > 0 && !differs && !isRuled,
    "something is found, yet no difference": isFound && !differs,
    "something is found, yet no test finds more":
      isFound && /no test finds more/i.test(chance.gist + multipleTagging.gist),
    "no difference, yet a share of it":
      !differs && !isRuled && /%|All that/.test(multipleTagging.answer),
    "a rung of topics, yet no topics": (topics !== null) !== (between.topics === "found"),
    "nobody to agree with, yet agreement":
      between.agreement !== "none" && /nobody/.test(told?.gist),
    "one user, yet something between users": counts.user === 1 && told !== undefined,
    "a figure that is none": /NaN|undefined|Infinity/.test(
      JSON.stringify(report.findings) + attribution,
    ),
  };
}

const oddShape = fc.record({
  taggings: fc.constantFrom(4, 60, 600),
  users: fc.constantFrom(1, 2, 3, 150),
  resources: fc.constantFrom(1, 2, 40, 300),
  tags: fc.constantFrom(1, 2, 80),
  owned: fc.boolean(),
  seed: fc.nat(1000),
});

const usual = { taggings: 1500, users: 150, resources: 300, tags: 80, owned: false, seed: 1 };
const NAMED = [
  { tags: 1 },
  { users: 2 },
  { owned: true },
  { owned: true, tags: 1 },
  { resources: 1 },
];

test("the findings on odd data never contradict one another", () =>
  withHarness(({ reportOn }) =>
    fc.assert(
      fc.asyncProperty(oddShape, async (shape) => {
        const contradictions = contradictionsIn(await reportOn(oddTriples(shape)));
        expect(Object.keys(contradictions).filter((name) => contradictions[name])).toEqual([]);
      }),
      {
        examples: NAMED.map((odd) => [{ ...usual, ...odd }]),
        numRuns: 20,
        endOnFailure: true,
      },
    ),
  ));
