// The generator that the calibration rests on must itself do what its designs say.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { behaviour, DESIGNS, setOf } from "../../scripts/calibration/behaviour.mjs";
import { ROOT } from "../support/files.js";

const distinct = (rows, ...fields) =>
  new Set(rows.map((row) => fields.map((field) => row[field]).join("|"))).size;
const shareOf = (rows, isCounted) => rows.filter(isCounted).length / rows.length;
const rowsWith = (settings) => behaviour({ taggings: 6000, ...settings });
const plain = rowsWith({});

test("it shares no code with the product", () => {
  expect(readFileSync(`${ROOT}scripts/calibration/behaviour.mjs`, "utf8")).not.toMatch(/^import /m);
});

test.each(Object.keys(DESIGNS))("a set of %s is seeded, and repeats no triple", (truth) => {
  const { rows } = setOf(truth, 7);
  expect(rows.length).toBeGreaterThanOrEqual(8000);
  expect(distinct(rows, "user", "resource", "tag")).toBe(rows.length);
  expect(setOf(truth, 7).rows).toEqual(rows);
  expect(setOf(truth, 14).rows).not.toEqual(rows);
});

test("each habit shows in the taggings", () => {
  const coined = rowsWith({ coiners: 0.3 }).filter(({ tag }) => tag.startsWith("u"));
  expect(coined.length).toBeGreaterThan(300);
  expect(distinct(coined, "tag", "user")).toBe(distinct(coined, "tag"));
  const flatter = rowsWith({ flatterForHeavy: ["tag"] });
  expect(distinct(flatter, "tag")).toBeGreaterThan(1.1 * distinct(plain, "tag"));
  const owned = rowsWith({ oneOwner: true });
  expect(distinct(owned, "resource", "user")).toBe(distinct(owned, "resource"));
  const postsPerDay = (rows) =>
    distinct(rows, "user", "resource") /
    distinct(
      rows.map(({ user, time }) => ({ user, day: time.slice(0, 10) })),
      "user",
      "day",
    );
  expect(postsPerDay(rowsWith({ postsPerSitting: 3 })) / postsPerDay(plain)).toBeCloseTo(3, 0);
  const inBothEnds = (rows) => {
    const first = new Set(rows.filter(({ time }) => time < "2021").map(({ user }) => user));
    return rows.some(({ user, time }) => time >= "2023" && first.has(user));
  };
  expect([plain, rowsWith({ turnover: true })].map(inBothEnds)).toEqual([true, false]);
});

test("imitation repeats tags on a resource, and topics keep tags to their resources", () => {
  const repeats = (rows) => 1 - distinct(rows, "resource", "tag") / rows.length;
  expect(repeats(rowsWith({ imitation: 0.7 }))).toBeGreaterThan(3 * repeats(plain));
  const isAtHome = ({ resource, topic }) => resource.startsWith(`r${topic}-`);
  // 3% of the tags are strays, and seven in eight of those are from another topic.
  expect(shareOf(rowsWith({ topics: 8 }), isAtHome)).toBeCloseTo(0.974, 1);
  const overlapping = rowsWith(DESIGNS.topics["overlapping topics"]);
  expect(shareOf(overlapping, ({ topic }) => topic === null)).toBeCloseTo(0.3, 1);
  expect(shareOf(overlapping, isAtHome)).toBeLessThan(0.6);
});

test("it stops with an error where nobody can post", () => {
  expect(() => behaviour({ taggings: 500, users: 2, turnover: true })).toThrow("Give more users");
});
