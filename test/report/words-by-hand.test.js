// The sentences that users read first, from made-up results whose answers are worked out by hand.
import { expect, test } from "vitest";
import { PROJECTIONS, projectionName } from "../../src/hypergraph/kinds.ts";
import { changesBetween, headlineOf } from "../../src/inference/headline.ts";
import { findingsOf } from "../../src/report/findings/all.ts";
import { departing, distances, ensembleWith, UNDECIDED, variantWith } from "../support/handmade.js";

function finding(topic, raw, pruned = raw, ensemble = undefined) {
  return findingsOf(raw, pruned, [], ensemble).find((each) => each.topic === topic);
}

test.each([
  // "No." needs more than half of the projections that can be judged.
  [5, 0, "No."],
  [4, 0, "Only in part."],
  [4, 1, "Only in part."],
  [4, 2, "No."],
  [0, 4, "Yes, where one can tell."],
  [0, 5, "It is too small to tell."],
])("with %i departing and %i undecided, is it as chance? %s", (departs, undecided, answer) => {
  const changes = [...Array(departs).fill(departing(0.3)), ...Array(undecided).fill(UNDECIDED)];
  const named = changes.map((change, i) => [projectionName(PROJECTIONS[i]), change]);
  expect(finding("chance", variantWith(Object.fromEntries(named))).answer).toBe(answer);
});

test("the furthest projection is named, and those beyond every shuffle are counted", () => {
  const raw = variantWith({
    "users via tag": departing(0.4, 0.9),
    "tags via user": { ...departing(0.6), finiteSize: { mean: 7.5 } },
    "tags via resource": { ...distances(0.7), ...UNDECIDED },
  });
  // Beyond all 19 shuffles, p is 1/20. With 2/20, one shuffle is as far out as the data.
  expect(finding("chance", raw, raw, ensembleWith([0.05, 0.1, 0.05])).detail).toBe(
    "Two of the nine projections depart from random tagging with the same degrees. " +
      "The furthest is tags via user, at a Kolmogorov–Smirnov (KS) distance of 0.60: " +
      "a tag has 2.0 neighbours on average, where chance gives 7.5. " +
      "Of the nine, one has too few vertices, or too dominant a hub, to tell. " +
      "Two of the nine lie further out than all 19 shuffles (p = 0.05).",
  );
});

/** Two projections depart, at a mean distance of (0.6 + 0.4) / 2 = 0.5. */
const RAW = variantWith({ "users via tag": departing(0.6), "tags via user": departing(0.4) });

test("the share of multiple tagging is the fall in the mean distance of those that depart", () => {
  const pruned = variantWith(
    { "users via tag": distances(0.04), "tags via user": departing(0.16) },
    { taggings: 300 },
  );
  // 1 − 300/1000 = 70% go. The mean falls to (0.04 + 0.16) / 2 = 0.1, and 1 − 0.1/0.5 = 80%.
  expect(finding("multipleTagging", RAW, pruned)).toMatchObject({
    answer: "Most of it: 80%.",
    detail:
      "Pruning multiple tagging removes 70% of the taggings, and takes the mean distance of the " +
      "departing projections from 0.50 to 0.10. After that, one departs: tags via user (0.16).",
  });
});

test.each([
  // 1 − distance/0.5, on either side of 2/3, 1/3 and 0.1.
  [0.16, "Most of it: 68%."],
  [0.17, "Part of it: 66%."],
  [0.33, "Part of it: 34%."],
  [0.34, "Little of it: 32%."],
  [0.44, "Little of it: 12%."],
  [0.46, "None to speak of."],
  [0.7, "None to speak of."],
])("a fall from 0.5 to %f reads: %s", (distance, answer) => {
  const left = departing(distance);
  const pruned = variantWith({ "users via tag": left, "tags via user": left }, { taggings: 300 });
  expect(finding("multipleTagging", RAW, pruned).answer).toBe(answer);
});

test("the formula's worst case is the one furthest from chance, not from the data", () => {
  const fails = (...ks) => ({ ...distances(0.01, ...ks), formulaApplies: false });
  const raw = variantWith({
    "users via tag": fails(0.9, 0.2),
    "tags via user": fails(0.3, 0.45),
    "resources via user and tag": distances(0.01, 0.33),
  });
  const pruned = variantWith({
    "tags via user": fails(0.3, 0.25),
    "resources via user and tag": distances(0.01, 0.11),
  });
  const { answer, detail } = finding("formula", raw, pruned);
  expect(answer).toBe("To seven of the nine projections; to eight once pruned.");
  expect(detail).toContain(
    "for tags via user it is 0.45 away from what chance gives. Once pruned, it fails for tags via user.",
  );
  expect(detail).toContain("from data to formula is 0.33 raw and 0.11 pruned.");
});

test("surfing gives each kind's share, and names the pair of kinds that falls apart", () => {
  // 45/50, 150/200 and 38/40. The pairs reach 225/250, 18/90 and 180/240 of their vertices.
  expect(finding("surfing", variantWith()).detail).toBe(
    "The largest component holds 90.0% of users, 75.0% of resources and 95.0% of tags; " +
      "theory predicts 98.0% of resources. " +
      "Through users and tags alone it falls apart, into 31 components.",
  );
});

test.each([
  // The steps are at 90%, 50% and 10%.
  [180, "Yes."],
  [179, "Mostly."],
  [100, "Mostly."],
  [99, "In part."],
  [20, "In part."],
  [19, "No."],
])("with %i of 200 resources in reach, can one surf it? %s", (reached, answer) => {
  expect(finding("surfing", variantWith({}, { reached })).answer).toBe(answer);
});

test("the changes since the last report go from the old figure to the new", () => {
  const before = headlineOf({ raw: variantWith(), pruned: variantWith({}, { taggings: 300 }) });
  const now = headlineOf({
    raw: variantWith(
      { "tags via user": departing(0.4) },
      { taggings: 1200, tag: 39, reached: 160 },
    ),
    pruned: variantWith({}, { taggings: 300 }),
  });
  // Pruning removes 1 − 300/1000 and then 1 − 300/1200. The reach is 150/200 and then 160/200.
  expect(changesBetween("2020-01-01T00:00:00Z", before, now).summary).toEqual([
    "200 more taggings and 1 fewer tag.",
    "Multiple tagging went from 70.0% to 75.0% of the taggings.",
    "The largest component went from 75.0% to 80.0% of the resources.",
    "Now departing from chance: tags via user (raw).",
  ]);
});
