// The timeline's tests of change: sittings, the same users, turnover, and dates that are coarse.
import { describe, expect, test } from "vitest";
import { behaviour } from "../../scripts/calibration/behaviour.mjs";
import {
  changeInRows,
  timelineOfRows,
  withCoarseDates,
  withGrowingPosts,
  withRenamedTags,
} from "../../scripts/calibration/timeline-changes.mjs";
import { calendarOf } from "../../src/analyses/timeline/calendar.ts";
import { conclusionOf, testsInWords } from "../../src/analyses/timeline/change-words.ts";
import { daysOf } from "../../src/analyses/timeline/days.ts";
import { dealingOf } from "../../src/analyses/timeline/dealing.ts";
import { measureManners } from "../../src/analyses/timeline/manner.ts";
import { personalFinding } from "../../src/analyses/timeline/personal.ts";
import { baselineInWords } from "../../src/analyses/timeline/words.ts";
import { concluded, testManner, testTurnover } from "../../src/judge/rules/change.ts";
import { DEFAULT_PRUNING } from "../../src/prune/rules.ts";
import { graphOf, range } from "../support/graphs.js";
import { furtherResults } from "../support/handmade.js";

const post = (user, resource, tags, time) =>
  [...tags].map((tag) => ({ user, resource, tag, time }));
const timesOf = (texts) => Float64Array.from(texts, (text) => Date.parse(text));
/** Day 0 is 1 January. */
const dateOf = (year, day) => new Date(Date.UTC(year, 0, 1 + day)).toISOString();

test("a user's sittings with equally many posts swap dates, and no others", async () => {
  const rows = [
    post("ann", "r1", "ab", "2020-03-01"),
    post("ann", "r2", "a", "2020-03-02T08:00Z"),
    post("ann", "r3", "a", "2020-03-02T20:00Z"),
    post("ann", "r4", "acde", "2021-03-01"),
    post("bob", "r1", "z", "2020-03-01"),
  ].flat();
  const times = timesOf(rows.map(({ time }) => time));
  const { graph } = graphOf(rows.map(({ user, resource, tag }) => [user, resource, tag]));
  const calendar = { ...(await calendarOf(times, "year", {})), times };
  const { snapshot, withinUsers } = await dealingOf(graph, calendar, DEFAULT_PRUNING, {});
  const { permuted, ...rest } = measureManners(snapshot.graph, { ...withinUsers, count: 20 });

  // Only Ann's "ab" and "acde" can swap. Her sitting of two posts keeps "a" in 2020.
  const observed = [
    { tagsPerPost: (2 + 4) / 2, newTagShare: 1, reusedTagShare: 1 / 2 },
    { tagsPerPost: 4, newTagShare: 3 / 4, reusedTagShare: 0 },
  ];
  const swapped = [
    { tagsPerPost: (4 + 2) / 2, newTagShare: 1, reusedTagShare: 1 / 4 },
    { tagsPerPost: 2, newTagShare: 1 / 2, reusedTagShare: 0 },
  ];
  expect(rest).toEqual({ observed, sittings: [3, 1], compared: [1, 1], users: 1 });
  const asTexts = (deals) => new Set(deals.map((deal) => JSON.stringify(deal)));
  expect(asTexts(permuted)).toEqual(asTexts([observed, swapped]));
});

describe("dates", () => {
  const copies = (count, text) => range(count, () => text);
  test.each([
    ["month", [...copies(8, "2020-01-31T23:00Z"), "2020-01-05", "2020-02-29T23:00Z"], "2020-03-01"],
    ["day", [...copies(7, "2020-01-31"), "2020-01-05", "2020-01-06"], "2020-03-01"],
    ["year", copies(3, "2020-07-01"), "2021-07-01"],
  ])("give the %s, if 90%% of the taggings say so", async (dates, first, last) => {
    const times = timesOf([...first, last]);
    expect((await daysOf(times, new Int32Array(times.length), 1, {})).dates).toBe(dates);
  });

  test("that are bare years go by year", async () => {
    expect((await calendarOf(timesOf(["2020", "2021"]), undefined, {})).labels).toEqual([
      "2020",
      "2021",
    ]);
    expect((await calendarOf(timesOf(["2020", "2021-02"]), undefined, {})).by).toBe("month");
  });
});

describe("the rules", () => {
  const manner = (reusedTagShare) => ({ tagsPerPost: 2, newTagShare: 0.5, reusedTagShare });
  // From 0.500 to 0.548, with a mean of 0.524.
  const permuted = range(49, (i) => [manner(0.3), manner(0.5 + i / 1000)]);
  const tested = (value, compared = [10, 10], sittings = [50, 50]) =>
    testManner(
      [0.3, value].map((share, index) => ({ period: `P${index}`, ...manner(share) })),
      permuted,
      { compared, sittings },
    );

  test("a difference must be both unusual and large", () => {
    const expected = expect.closeTo(0.524, 9);
    expect(tested(0.63)).toEqual({
      verdict: "changed",
      p: 1 / 50,
      differences: [{ period: "P1", figure: "reusedTagShare", observed: 0.63, expected }],
    });
    expect(tested(0.62)).toMatchObject({ verdict: "slight", p: 1 / 50 });
    // Only 0.500, 0.501 and 0.548 lie further from the mean of all 50.
    expect(tested(0.5475)).toEqual({ verdict: "steady", p: 4 / 50, differences: [] });
  });

  test("few sittings can show a change, but cannot show that there is none", () => {
    expect(tested(0.63, [10, 10], [50, 51]).verdict).toBe("changed");
    expect(tested(0.52, [10, 10], [50, 51])).toMatchObject({ verdict: "undecided", p: null });
    expect(tested(0.63, [10, 9]).verdict).toBe("undecided");
  });

  test("turnover needs fewer users than every one of 49 deals", () => {
    const users = range(49, (i) => 100 + i);
    expect(testTurnover(99, users)).toEqual({ shows: true, p: 1 / 50 });
    expect(testTurnover(100, users)).toEqual({ shows: false, p: 2 / 50 });
  });

  test.each([
    ["volume", "changed", true, "tagging"],
    ["changed", "steady", true, "turnover"],
    ["changed", "steady", false, "unknown"],
    ["changed", "slight", true, "unknown"],
    ["changed", "undecided", true, "unknown"],
    ["undecided", "steady", false, "unknown"],
    ["volume", "steady", true, "none"],
  ])("volume %s, same users %s and turnover %s give %s", (volume, same, turnover, conclusion) => {
    expect(concluded(volume, same, turnover)).toBe(conclusion);
  });
});

describe("in words", () => {
  const made = furtherResults().timeline;
  const changed = (change, sameUsers = {}) => ({
    ...made,
    change: { ...made.change, ...change, sameUsers: { ...made.change.sameUsers, ...sameUsers } },
  });

  test("turnover, with a paragraph for each test", () => {
    expect(conclusionOf(made)).toBe(
      "The years differ beyond volume, but the only cause that shows is turnover: different people were active at different times. No change shows in how the same users tag (p = 0.4, above the threshold of 0.02).",
    );
    expect(testsInWords(made)).toEqual([
      "Do the years differ beyond volume? Yes (p ≤ 0.02): in 2020 multiple tagging makes up 25.0% of the taggings, where volume alone would give 8.0%. In the tables, a * marks what volume does not explain. One test covers multiple tagging, the largest component and new tags, in every year with 30 sittings or more.",
      "Were different people active at different times? Yes (p ≤ 0.02): the years have fewer users than the deals give them.",
      "Do the same users tag differently? No change shows (p = 0.4, above the threshold of 0.02). For this test, dates were shuffled 199 times among a user’s own sittings with equally many posts. That could move 120 of the 300 sittings, by 15 of the 50 users, and the figures are means over those. It covers the tags in a post, new tags and reused tags.",
    ]);
  });

  test("no change gives p and the threshold that it missed", () => {
    const none = { conclusion: "none", verdict: "volume", p: 0.04, beyondVolume: [] };
    expect(conclusionOf(changed(none))).toBe(
      "No change shows beyond volume (p = 0.04, above the threshold of 0.02). No change shows in how the same users tag (p = 0.4, above the threshold of 0.02).",
    );
    expect(conclusionOf(changed({ ...none, p: 2 / 99 }))).toContain("p = 0.0202, above");
  });

  test("a slight drift is neither a change nor only turnover", () => {
    const differences = [{ period: "2021", figure: "newTagShare", observed: 0.21, expected: 0.19 }];
    const slight = changed({ conclusion: "unknown" }, { verdict: "slight", p: 0.01, differences });
    expect(conclusionOf(slight)).toMatch(/only cause\. There is a drift .* too slight/);
    expect(testsInWords(slight)[2]).toContain(
      "Only slightly (p = 0.01). In 2021, 21% of a sitting’s tags are in no earlier year, against 19% with each user’s dates shuffled.",
    );
  });
});

describe("sites that are worked out by hand", () => {
  /** 40 posts in each of two years, each on its own day. */
  const site = (userOf, tagsOf) =>
    range(80, (i) => {
      const isLate = i >= 40;
      return post(userOf(i), `r${i}`, tagsOf(isLate), dateOf(2020 + isLate, i % 40));
    }).flat();
  const growing = (isLate) => (isLate ? "abc" : "ab");

  test("one user goes from 2 tags to 3, and nothing is said of other people", async () => {
    const result = await timelineOfRows(site(() => "me", growing));
    expect(result.change).toMatchObject({ conclusion: "tagging", turnover: null, sittings: 80 });
    expect(result.change.sameUsers.differences).toContainEqual({
      period: "2021",
      figure: "tagsPerPost",
      observed: 3,
      expected: expect.closeTo(2.5, 1),
    });
    expect(personalFinding(result).gist).toMatch(/The user tags differently over the years: /);
    expect(testsInWords(result).join(" ")).not.toMatch(/people|users/);
  });

  test("one user who always tags alike shows no change", async () => {
    const { change } = await timelineOfRows(
      site(
        () => "me",
        () => "ab",
      ),
    );
    expect(change).toMatchObject({ conclusion: "none", p: 1, sameUsers: { p: 1 } });
  });

  test("if no user is in both years, one cannot tell turnover from change", async () => {
    const result = await timelineOfRows(site((i) => `u${i >> 2}`, growing));
    expect(result.change).toMatchObject({ conclusion: "unknown", turnover: { shows: true } });
    expect(conclusionOf(result)).toMatch(
      /Whether the same users tag differently is unknown, because no user has sittings of equal size in two years\.$/,
    );
    expect(testsInWords(result)).toHaveLength(2);
  });

  test("two albums of 40 posts are two sittings, and prove nothing", async () => {
    const rows = withCoarseDates(
      site(
        () => "me",
        (isLate) => (isLate ? "cdefgh" : "ab"),
      ),
      "year",
    );
    const result = await timelineOfRows(rows);
    expect(result.change).toMatchObject({ conclusion: "unknown", dates: "year", sittings: 2 });
    expect(conclusionOf(result)).toBe(
      "One cannot tell whether the years really differ, because nearly all taggings of a year have one date, so posts made in one sitting would pass for a change. Whether the user tags differently is unknown, because only 2 sittings can be compared across the years, out of 2.",
    );
    expect(baselineInWords(result).join(" ")).toContain("the posts were dealt");
    expect(testsInWords(result)).toEqual([expect.stringMatching(/It seems so .* But nearly all/)]);
  });
});

describe("made-up behaviour with sittings", () => {
  const settings = { taggings: 8000, postsPerSitting: 3, seed: 1001 };
  const steady = behaviour(settings);

  test.each([
    ["steady", () => steady, "none"],
    ["steady, dated by month", () => withCoarseDates(steady, "month"), "none"],
    ["steady, dated by year", () => withCoarseDates(steady, "year"), "unknown"],
    [
      "with turnover",
      () => behaviour({ ...settings, taggings: 16_000, turnover: true }),
      "turnover",
    ],
  ])("%s", async (_, rowsOf, conclusion) => {
    expect((await changeInRows(rowsOf())).conclusion).toBe(conclusion);
  });

  test.each([
    ["renamed tags", () => withRenamedTags(steady, 1), "newTagShare"],
    ["growing posts", () => withGrowingPosts(settings), "tagsPerPost"],
  ])("%s are found, in the year that they start", async (_, rowsOf, figure) => {
    const { conclusion, sameUsers } = await changeInRows(rowsOf());
    expect(conclusion).toBe("tagging");
    expect(sameUsers.differences[0]).toMatchObject({ period: "2022", figure });
  });
});
