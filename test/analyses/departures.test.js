import { readFileSync } from "node:fs";
import fc from "fast-check";
import Papa from "papaparse";
import { beforeAll, describe, expect, test } from "vitest";
import { behaviour } from "../../scripts/calibration/behaviour.mjs";
import { alikeSentences } from "../../src/analyses/alike/words.ts";
import { chanceFromDraws } from "../../src/analyses/departures/habits-chance.ts";
import { leadersOf } from "../../src/analyses/departures/lists.ts";
import { section } from "../../src/analyses/departures/section.ts";
import { standingsOf, withHabits } from "../../src/analyses/departures/standings.ts";
import { describe as inTerminal } from "../../src/analyses/departures/terminal.ts";
import { noDepartureSentence } from "../../src/analyses/departures/words.ts";
import { projectionName } from "../../src/hypergraph/kinds.ts";
import { departures, ingest } from "../../src/index.ts";
import { folder } from "../support/files.js";
import { range } from "../support/graphs.js";

const near = (value) => expect.closeTo(value, 9);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe("a score against habits", () => {
  test("worked out by hand", () => {
    // The variances are 0, 36, 0 and 0. The first three vertices share a band, whose mean is 12.
    const degrees = Int32Array.of(8, 9, 11, 12);
    const draws = [4, 10, 16].map((second) => Int32Array.of(10, second, 400, 10));
    const chance = [...degrees].map((degree) => [degree, 0, 0]);
    const standings = standingsOf({ onto: "user", via: ["tag"] }, degrees, [30, 3, 300, 7], chance);
    expect(range(4, withHabits(standings, draws).ofHabits)).toEqual([
      { expected: 10, score: near(20 / Math.sqrt((12 * 4) / 3)) },
      { expected: 10, score: near(-7 / Math.sqrt((36 * 4) / 3)) },
      // The unit is 5% of 400, and then one neighbour.
      { expected: 400, score: -5 },
      { expected: 10, score: -3 },
    ]);
  });

  test("has the mean and the deviation of the plain definition", () => {
    const vertices = (draws) =>
      fc.array(
        fc.record({
          degree: fc.integer({ min: 1, max: 12 }),
          drawn: fc.array(fc.nat(1e6), { minLength: draws, maxLength: draws }),
        }),
        { minLength: 1 },
      );
    const variance = ({ drawn }) =>
      (mean(drawn.map((each) => (each - mean(drawn)) ** 2)) * drawn.length) / (drawn.length - 1);
    const band = ({ degree }) => [1, 2, 3, 4, 6, 8, 12].findLast((least) => least <= degree);
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 9 }).chain(vertices), (all) => {
        const count = all[0].drawn.length;
        const draws = range(count, (draw) => Int32Array.from(all, ({ drawn }) => drawn[draw]));
        const chanceOf = chanceFromDraws(
          draws,
          Int32Array.from(all, ({ degree }) => degree),
        );
        for (const [number, vertex] of all.entries()) {
          const pooled = mean(all.filter((each) => band(each) === band(vertex)).map(variance));
          const deviation = Math.sqrt(Math.max(variance(vertex), pooled) * (1 + 1 / count));
          expect(chanceOf(number)).toEqual({
            expected: mean(vertex.drawn),
            deviation: expect.closeTo(deviation, 5),
          });
        }
      }),
    );
  });
});

test("a table takes from both lists in turn, and none from a projection without edges", () => {
  const [a, b, c, d, e, f] = [-9, 8, 7, 6, 1, -2].map((score, i) => ({
    key: "abcdef"[i],
    habits: { score },
  }));
  const list = { onto: "user", via: ["resource"], edges: 1 };
  const lists = { beyondHabits: [a, b, c, d], vertices: [e, a, f, b] };
  expect(leadersOf({ ...list, ...lists })).toEqual([a, b, c, e]);
  expect(leadersOf({ ...list, ...lists, edges: 0 })).toEqual([]);
  expect(noDepartureSentence({ ...list, edges: 0 })).toBe(
    "Users via resource: no two users share a resource, so there are no neighbours to compare.",
  );
  expect(noDepartureSentence(list)).toContain("every user has just the neighbours that chance");
});

test("the words about alike accounts say what was compared, found and listed", () => {
  const words = (compared, groups, accounts, listed) =>
    alikeSentences({ compared, found: { groups, accounts }, groups: range(listed) });
  expect(words(1, 0, 0, 0)).toMatch(/^Fewer than two accounts .* so none were compared\.$/);
  expect(words(1200, 0, 0, 0)).toContain(
    "Of the 1,200 accounts with at least 10 taggings on 5 or more resources, no two are nearly the same.",
  );
  expect(words(50, 1, 3, 1)).toContain("3 are nearly the same as another, in 1 group. Two are");
  expect(words(50, 12, 30, 10)).toContain("in 12 groups. The list has the largest 10.");
});

describe("independent users, with some planted accounts", () => {
  const honest = behaviour({ taggings: 4000, users: 150, resources: 1000, tags: 500 });
  const posts = (user, count, resourceAt, tagAt) =>
    range(count, (i) => ({ user, resource: resourceAt(i), tag: tagAt(i) }));
  const rows = [
    ...honest.map(({ user, resource, tag }) => ({ user, resource, tag })),
    // Puts the most popular tags on four pages of its own.
    ...posts(
      "hermit",
      160,
      (i) => `own${i % 4}`,
      (i) => `t0-${i >> 2}`,
    ),
    // Each has 12 taggings, and the last has one more.
    ...[12, 12, 13].flatMap((count, copy) =>
      posts(
        `copy${copy}`,
        count,
        (i) => `r0-${200 + (i >> 1)}`,
        (i) => `t0-${i}`,
      ),
    ),
  ];
  const at = folder();
  const run = async (name, input) => {
    await ingest(at(`${name}.db`), input);
    return departures(at(`${name}.db`), { csv: at(`${name}.csv`), threads: 1 });
  };
  let summary;
  beforeAll(async () => {
    summary = await run("forward", rows);
  });

  test("all nine projections are listed, with those via both kinds first", () => {
    const names = summary.departures.map(projectionName);
    expect(new Set(names).size).toBe(9);
    expect(names.slice(0, 3)).toEqual([
      "users via resource and tag",
      "resources via user and tag",
      "tags via user and resource",
    ]);
    for (const { beyondHabits } of summary.departures) {
      const distances = beyondHabits.map(({ habits }) => Math.abs(habits.score));
      expect(distances).toEqual(distances.toSorted((a, b) => b - a));
      expect(Math.min(...beyondHabits.map(({ degree }) => degree))).toBeGreaterThanOrEqual(5);
    }
  });

  test("an account that keeps to its own pages is first by degrees, and habits keep it so", () => {
    const list = summary.departures.find((each) => projectionName(each) === "users via resource");
    expect(list.vertices[0]).toMatchObject({
      key: "hermit",
      neighbours: 0,
      score: expect.toSatisfy((score) => score < -10),
      habits: { expected: 0, score: 0 },
    });
    expect(leadersOf(list)).toContain(list.vertices[0]);
  });

  test("the copies are named, in the result, the terminal and the page", () => {
    const { found, groups } = summary.alikeAccounts;
    expect(found).toEqual({ groups: 1, accounts: 3 });
    expect(groups[0].common).toEqual({ taggings: 12, resources: 6 });
    expect(groups[0].accounts[0]).toEqual({ key: "copy2", name: "copy2", degree: 13 });
    expect(inTerminal(summary)).toMatch(/\n +3 +12 +6 {2}copy2, copy[01], copy[01]\n/);
    expect(section(summary).summary).toMatch(
      / 1 group of accounts has nearly the same taggings\.$/,
    );
    const none = { compared: 9, found: { groups: 0, accounts: 0 }, groups: [] };
    expect(section({ ...summary, alikeAccounts: none }).summary).not.toContain("group");
  });

  test("the CSV ends with the figures against habits", () => {
    const { data, meta } = Papa.parse(readFileSync(at("forward.csv"), "utf8"), { header: true });
    expect(meta.fields.slice(-9, -6)).toEqual([
      "score_via_both",
      "habits_expected_via_user",
      "habits_score_via_user",
    ]);
    const [{ key, habits }] = summary.departures[2].beyondHabits;
    const line = data.find((each) => each.kind === "tag" && each.key === key);
    expect(Number(line.habits_expected_via_both)).toBeCloseTo(habits.expected, 2);
    expect(Number(line.habits_score_via_both)).toBeCloseTo(habits.score, 2);
    expect(line.habits_score_via_tag).toBe("");
  });

  test("the order of rows changes nothing", async () => {
    const backward = await run("backward", rows.toReversed());
    expect(backward.departures).toEqual(summary.departures);
    expect(backward.alikeAccounts).toEqual(summary.alikeAccounts);
  });
});
