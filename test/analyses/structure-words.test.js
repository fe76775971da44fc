// Made-up results, so that the words, the table and the figure can be checked by hand.
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { section } from "../../src/analyses/structure/section.ts";
import { describe } from "../../src/analyses/structure/terminal.ts";
import { caveatsOf, observedText, summaryOf } from "../../src/analyses/structure/words.ts";
import { STRUCTURE_MEASURES } from "../../src/measure/structure/structure.ts";

const against = (low, high, verdict = "chance", cause = undefined) => ({
  mean: (low + high) / 2,
  low,
  high,
  p: verdict === "departs" ? 0.05 : 0.6,
  verdict,
  cause,
});
const measured = (observed, degrees, habits) => ({ observed, nulls: { degrees, habits } });

/** All is as chance has it, but for the measures given by their place. */
const structureWith = (changes) => ({
  draws: 19,
  measures: STRUCTURE_MEASURES.map((measure, index) => ({
    ...measure,
    ...measured(1, against(1, 1), against(1, 1)),
    ...changes[index],
  })),
});

const [CHANCE, DEPARTS] = [against(1, 1), against(0, 0, "departs")];
const open = (cause) => against(0, 2, "undecided", cause);

const EXAMPLE = structureWith({
  0: measured(null, null, null),
  1: { ...measured(4, against(0.9, 1.1, "departs"), against(1.5, 2.5, "departs")), margin: 0.25 },
  3: measured(-0.3, against(-0.02, 0.02, "departs"), against(-0.3, -0.3)),
  6: measured(0.4, against(0.1, 0.125, "departs"), against(0.2, 0.5, "undecided", "noise")),
});

test.each([
  [{}, "Loops and distances are as chance would have them."],
  [
    { 0: measured(null, null, null), 1: measured(1, open("noise"), CHANCE) },
    "Nothing is seen to differ from chance, but for 1 of 7 measures one cannot tell.",
  ],
  [
    { 1: measured(1, DEPARTS, CHANCE), 2: measured(1, DEPARTS, CHANCE) },
    "The data differs from chance in its loops, but no longer once each user's habits are kept.",
  ],
  [
    { 1: measured(1, DEPARTS, CHANCE), 7: measured(1, DEPARTS, open("noise")) },
    "The data differs from chance in its loops and its distances, and one cannot tell whether users' habits account for that.",
  ],
  [
    { 1: measured(1, DEPARTS, CHANCE), 6: measured(1, CHANCE, DEPARTS) },
    "Even with each user's habits kept, the data differs from chance in its repeated tags.",
  ],
])("summary %#", (changes, sentence) => {
  expect(summaryOf(structureWith(changes))).toBe(sentence);
});

test.each([
  [{}, []],
  [{ 1: measured(1, open("noise"), open("noise")) }, [/^Where taggings or loops are few/]],
  [{ 1: measured(1, CHANCE, open("fewDraws")) }, [/from 19 draws\. .* --shuffles 199\.$/]],
  [{ 1: measured(1, CHANCE, open("littleMoved")) }, [/too few taggings can move/]],
  [{ 4: measured(null, null, null) }, [/^A correlation has no value/]],
])("only the causes that occur are named, %#", (changes, patterns) => {
  expect(caveatsOf(structureWith(changes))).toEqual(patterns.map((p) => expect.stringMatching(p)));
});

test("the terminal has a table for each null model", () => {
  const lines = describe(EXAMPLE)
    .split("\n")
    .map((line) => line.replace(/ {2,}/g, " | "));
  expect(lines.filter((line) => /^(against|repeats|closure of users)/.test(line))).toEqual([
    "against degrees only | data | 95% of draws | p | verdict",
    "closure of users and resources | no value",
    "closure of users and tags | 4.00 ± 0.25 | 0.90 to 1.10 | 0.05 | departs",
    "repeats | 40.0% | 10.0% to 12.5% | 0.05 | departs",
    "against users' habits | data | 95% of draws | p | verdict",
    "closure of users and resources | no value",
    "closure of users and tags | 4.00 ± 0.25 | 1.50 to 2.50 | 0.05 | departs",
    "repeats | 40.0% | 20.0% to 50.0% | 0.6 | cannot tell",
  ]);
});

test("the section has each figure in its own column, and each mark in its place", () => {
  const { body, figures } = section({ structure: EXAMPLE });
  const { document } = parseHTML(`<html><body>${body.source}</body></html>`);
  const rows = [...document.querySelectorAll("tr")].map((row) =>
    [...row.children].map(({ textContent }) => textContent).join(" | "),
  );
  expect([rows[0], rows[2], rows[4]]).toEqual([
    "Measure | Data | Degrees only | Verdict | Users' habits | Verdict",
    "closure of users and tags | 4.00 ± 0.25 | 0.90 to 1.10 | departs | 1.50 to 2.50 | departs",
    "correlation of users and resources | −0.30 | −0.02 to 0.02 | departs | −0.30 | as chance",
  ]);
  expect(figures[0].data[2].join()).toBe(
    "closure,user tag,4,0.25,1,0.9,1.1,0.05,departs,2,1.5,2.5,0.05,departs",
  );

  // The first line of each colour is that of users and tags. The blue one, 0.9 to 1.1, sets the scale.
  const endsOf = (colour) => {
    const line = document.querySelector(`[aria-label="rule"][stroke="${colour}"] line`);
    return ["x1", "x2"].map((end) => Number(line.getAttribute(end)));
  };
  const [left, right] = endsOf("#0072b2");
  const valueAt = (x) => 0.9 + (0.2 * (x - left)) / (right - left);
  expect([...endsOf("#009e73"), ...endsOf("#1a1a1a")].map(valueAt)).toEqual(
    [1.5, 2.5, 3.75, 4.25].map((value) => expect.closeTo(value, 1)),
  );
});

test("a report without the analysis has no section", () => {
  expect(section({ structure: null })).toBeNull();
});

test("a large closure has no decimals, but its margin may", () => {
  expect(observedText({ name: "closure", observed: 3536.87, margin: 12.345 })).toBe(
    "3,537 ± 12.35",
  );
  expect(observedText({ name: "closure", observed: 99.5 })).toBe("99.50");
});
