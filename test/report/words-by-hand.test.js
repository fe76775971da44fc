// The sentences that users read first, from made-up results whose answers are worked out by hand.
import { describe, expect, test } from "vitest";
import { changesBetween } from "../../src/display/words/changes.ts";
import { gapAndSteps } from "../../src/display/words/ladder.ts";
import { levelSentence } from "../../src/display/words/verdicts.ts";
import { PROJECTIONS, projectionName } from "../../src/hypergraph/kinds.ts";
import { headlineOf } from "../../src/judge/headline.ts";
import { findingsOf } from "../../src/report/findings/all.ts";
import {
  departing,
  distances,
  ensembleWith,
  habitsWith,
  thinnedWith,
  topicsWith,
  UNDECIDED,
  variantWith,
} from "../support/handmade.js";

function finding(topic, raw, pruned = raw, more = {}) {
  const none = {
    sampling: { taggings: [], vertices: null },
    ensembles: null,
    habits: null,
    topics: null,
    between: { topics: "none", agreement: "none" },
    thinned: null,
    structure: { measures: [] },
  };
  return findingsOf({ variants: { raw, pruned }, ...none, ...more }, []).find(
    (each) => each.topic === topic,
  );
}

/** A measure of users and tags that is 3 in the data and 1.25 in the draws, with these two verdicts. */
function structureWith(name, degrees, habits, observed = 3) {
  const nulls = {
    degrees: { mean: 1.25, verdict: degrees },
    habits: { mean: 1.25, verdict: habits },
  };
  return { measures: [{ name, kinds: ["user", "tag"], observed, nulls }] };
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
  expect(
    finding("chance", raw, raw, { ensembles: { raw: ensembleWith([0.05, 0.1, 0.05]) } }).detail,
  ).toBe(
    "Two of the nine projections depart from random tagging with the same degrees. " +
      "The furthest is tags via user, at a Kolmogorov–Smirnov (KS) distance of 0.60: " +
      "a tag has 2.0 neighbours on average, where chance gives 7.5. " +
      "For one of the nine one cannot tell, because there are too few vertices. " +
      "Two of the nine lie further out than all 19 shuffles (p = 0.05).",
  );
});

test.each([
  ["fewVertices", "It is too small to tell.", "there are too few vertices"],
  ["hub", "A hub dominates it, so one cannot tell.", "one hub holds too many of the taggings"],
  ["oneUser", "With one user, one cannot tell.", "there is only one user"],
])("where most cannot be judged for %s, the answer gives that cause", (cause, answer, because) => {
  const named = PROJECTIONS.slice(0, 6).map((spec, i) => [
    projectionName(spec),
    { ...UNDECIDED, ...(i > 1 && { cause }) },
  ]);
  expect(finding("chance", variantWith(Object.fromEntries(named)))).toMatchObject({
    answer,
    gist: `No test finds more than chance would give. But most could miss a large difference, because ${because}.`,
  });
});

test("a small largest component is enough for a No", () => {
  const raw = variantWith();
  raw.components[0].share = { observed: 0.5, chance: 0.98, verdict: "departs" };
  raw.components[2].share = { observed: 0.2, chance: 0.9, verdict: "departs" };
  expect(finding("chance", raw)).toMatchObject({
    answer: "No.",
    gist: "It differs from chance in how much of it hangs together.",
    detail: expect.stringContaining(
      "The largest component holds 50% of all vertices, where chance gives 98%.",
    ),
  });
  raw.components[0].share.verdict = "chance";
  expect(finding("chance", raw).detail).toContain(
    "holds 20% of the users and tags, taken alone, where chance gives 90%.",
  );
});

test("so are loops, and a report that did not count them says so", () => {
  const raw = variantWith();
  expect(
    finding("chance", raw, raw, { structure: structureWith("closure", "departs", "chance") }),
  ).toMatchObject({
    answer: "No.",
    detail: expect.stringContaining(
      "The closure of loops between users and tags is 3.00, where chance gives 1.25.",
    ),
  });
  const answerWith = (structure) => finding("chance", raw, raw, { structure }).answer;
  expect(answerWith(structureWith("closure", "chance", "chance"))).toBe("Yes.");
  expect(answerWith(structureWith("degreeCorrelation", "departs", "chance"))).toBe("Only in part.");
  expect(finding("chance", raw, raw, { structure: null }).detail).toContain("were not counted");
});

describe("the second finding, from draws that keep the habits", () => {
  const raw = variantWith({
    "resources via tag": departing(0.55),
    "tags via user": departing(0.28),
  });
  const pruned = variantWith({ "resources via tag": distances(0.19) }, { taggings: 300 });
  const reply = (more, data = raw) => finding("multipleTagging", data, pruned, more);

  test("gives the share with its limits, and the paper's test beside a subset", () => {
    const habits = habitsWith(raw, { "resources via tag": [0.28, 0.07] }, { explained: 0.6 });
    const structure = structureWith("closure", "departs", "departs");
    // (0.55 + 0.28 + 7 × 0.01) / 9 = 0.10, and (0.28 + 8 × 0.01) / 9 = 0.04.
    // The two that depart have a mean of 0.415, and (0.19 + 0.01) / 2 = 0.10 once pruned.
    expect(reply({ habits, structure, thinned: thinnedWith(0.3) })).toMatchObject({
      answer: "Part of it: 60%.",
      gist: expect.stringContaining("Sites cannot be compared by this share"),
      detail:
        "Draws that keep each user's habits take the mean distance of the nine projections from 0.10 to 0.04, " +
        "with no tagging thrown away. Against them, one departs: resources via tag (0.28). " +
        "The closure of loops between users and tags is 3.00, where the habits give 1.25. " +
        "Pruning multiple tagging, as the paper does, removes 70% of the taggings, and takes " +
        "the mean distance of the departing projections from 0.42 to 0.10. A random subset of the same size has 0.30.",
    });
  });

  test("claims nothing between users from a departure that no test has named", () => {
    const more = {
      habits: habitsWith(raw),
      structure: structureWith("closure", "departs", "departs"),
    };
    expect(reply(more).gist).not.toMatch(/topics|agree|between|no test finds more/);
    expect(finding("between", raw, pruned, more).answer).toBe("Neither topics nor agreement.");
  });

  test("does not call noise a remainder", () => {
    expect(reply({ habits: habitsWith(raw, {}, { explained: 0.4 }) }).answer).toBe(
      "All that stands out from noise.",
    );
    expect(reply({ habits: habitsWith(raw, {}, { explained: 0.9 }) })).toMatchObject({
      answer: "Most of it: 90%.",
      gist: expect.stringContaining("no test finds more"),
    });
  });

  test("warns where little could move, and gives no share for one user", () => {
    const stiff = habitsWith(raw, {}, { moved: { resource: 0.9, tag: 0.31 } });
    expect(reply({ habits: stiff }).detail).toContain(
      "Only 31% of the taggings could get another tag",
    );
    const alone = { ...raw, counts: { ...raw.counts, user: 1 } };
    expect(reply({ habits: habitsWith(raw, {}, { explained: null }) }, alone).answer).toBe(
      "With one user, one cannot tell.",
    );
  });

  test.each([
    ["departs", "departs", "None to speak of."],
    ["departs", "chance", "All that stands out from noise."],
    ["departs", "undecided", "One cannot tell."],
    ["chance", "chance", "There is no departure to explain."],
  ])("where only loops speak, with %s and %s, it reads: %s", (degrees, habits, answer) => {
    const quiet = variantWith();
    const more = {
      habits: habitsWith(quiet),
      structure: structureWith("closure", degrees, habits),
    };
    expect(reply(more, quiet).answer).toBe(answer);
  });
});

describe("what lies between the users", () => {
  const raw = variantWith({ "resources via tag": departing(0.55) });
  const habits = habitsWith(raw, { "resources via tag": [0.46] });
  const reply = (topics, agreement, data = raw) =>
    finding("between", data, data, {
      habits,
      topics: topics === "found" ? topicsWith(habits) : null,
      between: { topics, agreement },
    });

  test.each([
    ["found", "found", "Topics, and agreement beyond them.", "Beyond those topics, users agree"],
    ["found", "none", "Topics.", "Beyond those topics, users are not seen to agree"],
    ["found", "undecided", "Topics.", "One cannot tell whether users agree"],
    ["none", "found", "Agreement, but no topics.", "for the others. Users agree"],
    ["none", "none", "Neither topics nor agreement.", "Users are not seen to agree"],
    ["none", "undecided", "No topics.", "One cannot tell whether users agree"],
    ["undecided", "undecided", "One cannot tell.", "There is too little to test"],
  ])("topics %s and agreement %s read: %s", (topics, agreement, answer, words) => {
    expect(reply(topics, agreement)).toMatchObject({
      answer,
      gist: expect.stringContaining(words),
    });
  });

  test("has its figures", () => {
    // The habits are at (0.46 + 8 × 0.01) / 9 = 0.06.
    expect(reply("found", "found").detail).toContain(
      "Draws that keep habits and topics are at a mean distance of 0.03 from the data, and with shuffled topics at 0.05. " +
        "Of the taggings, 41% repeat a tag that another user put on the same resource; " +
        "users' habits alone give 15%, and habits and topics give 26%.",
    );
  });

  test("is a sign against chance, even where no projection departs", () => {
    const quiet = (topics, agreement) =>
      finding("chance", variantWith(), variantWith(), { between: { topics, agreement } }).answer;
    expect([quiet("none", "none"), quiet("none", "found"), quiet("found", "none")]).toEqual([
      "Yes.",
      "Only in part.",
      "No.",
    ]);
  });

  test("is not asked of one user, nor by a report that made no draws of the habits", () => {
    expect(reply("found", "none", variantWith({}, { user: 1 }))).toBeUndefined();
    expect(finding("between", raw)).toBeUndefined();
  });
});

describe("where each resource has one owner", () => {
  const owned = (more) => {
    const raw = variantWith({
      "users via resource": { ...departing(0.98), observed: { edges: 0, mean: 0 } },
      "resources via user": departing(0.85),
      ...more,
    });
    raw.components[1].share = { observed: 0.01, chance: 0.99, verdict: "departs" };
    return raw;
  };
  const RULE =
    "Each resource has one owner, which looks like a rule of the site, and not like something that its users chose.";

  test("that is called a rule, and the evidence is what it does not decide", () => {
    const { answer, gist, detail } = finding("chance", owned({ "tags via user": departing(0.3) }));
    expect([answer, gist.endsWith(RULE)]).toEqual(["Only in part.", true]);
    expect(detail).toContain("Apart from the site's rule, the furthest is tags via user");
    expect(detail).not.toContain("largest component");
  });

  test("the rule alone is no evidence, and leaves nobody to agree with", () => {
    expect(finding("chance", owned())).toMatchObject({
      answer: "Apart from a rule of the site, nothing is seen to differ.",
      gist: `${RULE} No test finds more than that.`,
    });
    expect(finding("between", owned(), owned(), { habits: habitsWith(owned()) }).gist).toContain(
      "there is nobody to agree with",
    );
  });
});

test("where most projections cannot be judged, nothing says that there is no departure", () => {
  const open = variantWith(
    Object.fromEntries(PROJECTIONS.map((spec) => [projectionName(spec), UNDECIDED])),
  );
  expect(finding("multipleTagging", open, variantWith({}, { taggings: 300 })).answer).toBe(
    "One cannot tell.",
  );
});

test("a formula that applies is not said to fit data that departs", () => {
  const raw = variantWith({ "users via tag": { ...departing(0.5), formulaApplies: false } });
  const pruned = variantWith({ "users via tag": departing(0.2), "tags via user": departing(0.2) });
  expect(finding("formula", raw, pruned).answer).toBe(
    "To eight of the nine projections; to all once pruned. But the data departs from it in two.",
  );
  expect(finding("formula", raw).answer).toBe("To eight of the nine projections.");
});

test("the parts of a gap add up as they are printed", () => {
  // Rounded one by one, the parts would be 0.20, 0.31 and 0.17, beside a gap of 0.67.
  expect(gapAndSteps([0.669, 0.473, 0.167])).toEqual(["0.67", "0.20", "0.30", "0.17"]);
});

test("a distance never reads the same as the level that it is beyond", () => {
  expect(levelSentence(0.0731, 0.0688)).toBe(
    "Chance alone gives a KS of up to 0.069, and the data has 0.073.",
  );
  expect(levelSentence(0.4, 0.0688)).toBe("Chance alone gives a KS of up to 0.07.");
});

/** Two projections depart, at a mean distance of (0.6 + 0.4) / 2 = 0.5. */
const RAW = variantWith({ "users via tag": departing(0.6), "tags via user": departing(0.4) });

test("without the habits, the share is an association: the fall in the mean distance of those that depart", () => {
  const pruned = variantWith(
    { "users via tag": distances(0.04), "tags via user": departing(0.16) },
    { taggings: 300 },
  );
  // 1 − 300/1000 = 70% go. The mean falls to (0.04 + 0.16) / 2 = 0.1, and 1 − 0.1/0.5 = 80%.
  expect(finding("multipleTagging", RAW, pruned)).toMatchObject({
    answer: "Most of it: 80%.",
    detail:
      "Pruning multiple tagging, as the paper does, removes 70% of the taggings, and takes the mean distance of the " +
      "departing projections from 0.50 to 0.10. After that, one departs: tags via user (0.16). " +
      "This share comes from pruning, which also thins the data, so it is only an association.",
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
  const more = { habits: habitsWith(raw), thinned: thinnedWith(0.3, 0.18) };
  const { answer, detail } = finding("formula", raw, pruned, more);
  expect(answer).toBe("To seven of the nine projections; to eight once pruned.");
  expect(detail).toContain(
    "for tags via user it is 0.45 away from what chance gives. Once pruned, it fails for tags via user.",
  );
  expect(detail).toContain(
    "from data to formula is 0.33 raw and 0.11 pruned. A random subset of the pruned size has 0.18.",
  );
  expect(detail).toContain("the formula is 0.13 from the raw data.");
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
