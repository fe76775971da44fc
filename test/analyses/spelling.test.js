import fc from "fast-check";
import { expect, test } from "vitest";
import { isSlip, SlipIndex } from "../../src/analyses/synonyms/slips.ts";
import { matchBySpelling } from "../../src/analyses/synonyms/spelling.ts";
import { synonyms } from "../../src/index.ts";
import { REASON } from "../support/abort.js";
import { csvOf, load } from "../support/files.js";
import { range } from "../support/graphs.js";

/** For each name, the name that it is a spelling of, and the difference. */
async function matches(taggingsByName) {
  const names = taggingsByName.map(([name]) => name);
  const taggings = Int32Array.from(taggingsByName, ([, count]) => count);
  const { to, difference } = await matchBySpelling((tag) => names[tag], taggings, {});
  return names.flatMap((name, tag) =>
    to[tag] < 0 ? [] : [[name, names[to[tag]], difference(tag)]],
  );
}

const rareAndCommon = (rare, common) =>
  matches([
    [rare, 1],
    [common, 9],
  ]);

test.each([
  ["hip hop", "hip-hop", "separators"],
  ["hiphop", "hip_hop", "separators"],
  ["80's", "80s", "separators"],
  ["drum & bass", "drum'n'bass", "separators"],
  ['"artsy"', "artsy", "separators"],
  ["#sunset", "sunset", "separators"],
  ["python 3.1", "python-3.1", "separators"],
  ["ロック バンド", "ロックバンド", "separators"],
  ["cafe", "café", "accents"],
  ["straße", "strasse", "accents"],
  ["Rock", "rock", "case"],
  ["rock", "rock", "key"],
  ["ballads", "ballad", "plural"],
  ["remix", "remixes", "plural"],
  ["short-stories", "short story", "plural"],
  ["beatiful", "beautiful", "slip"],
  ["beautifull", "beautiful", "slip"],
  ["javascirpt", "javascript", "slip"],
  ["psychadelic rock", "psychedelic-rock", "slip"],
  ["програмирование", "программирование", "slip"],
])("%s is a spelling of %s: %s", async (rare, common, difference) => {
  expect(await rareAndCommon(rare, common)).toEqual([[rare, common, difference]]);
});

test.each([
  ["c", "c++"],
  ["c#", "c++"],
  ["c#", "c"],
  ["c--", "c"],
  ["objective-c++", "objective-c"],
  ["objective-j", "objective-c"],
  [".net", "net"],
  ["70s", "80s"],
  ["1970s", "1980s"],
  ["80", "80s"],
  ["best of 2008", "best of 2009"],
  ["python-31", "python-3.1"],
  ["angular2", "angular"],
  ["-1", "1"],
  [":)", ":("],
  ["...", "-"],
  ["io", "ios"],
  ["bras", "brass"],
  ["horse", "house"],
  ["spring", "string"],
  ["france", "trance"],
  ["dream", "dreamy"],
  ["electronica", "electronic"],
  ["ハンド", "バンド"],
  ["мои", "мой"],
  ["中华人民共和国史", "中华人民共和国法"],
])("%s and %s are not spellings of one another", async (a, b) => {
  expect([await rareAndCommon(a, b), await rareAndCommon(b, a)]).toEqual([[], []]);
});

test("a slip must be rare beside what it meant", async () => {
  const withCounts = (count) =>
    matches([
      ["eletronic", 2],
      ["electronic", count],
    ]);
  expect([await withCounts(5), (await withCounts(6)).length]).toEqual([[], 1]);
});

test("spellings point to the most used one, and a plural continues the chain", async () => {
  const found = await matches([
    ["boy-band", 1],
    ["boyband", 5],
    ["boy band", 2],
    ["boy bands", 7],
  ]);
  expect(found).toEqual([
    ["boy-band", "boyband", "separators"],
    ["boyband", "boy bands", "plural"],
    ["boy band", "boyband", "separators"],
  ]);
});

test("a tag that matches both by spelling and by use goes by its spelling", async () => {
  // Different users put "movie" and "film" on the same 19 resources, each beside "plot".
  const post = (user, resource, tag) => [tag, "plot"].map((each) => [user, resource, each]);
  const candidatesWith = async (elsewhere) => {
    const triples = [
      ...range(19, (i) => post(`a${i}`, `r${i}`, "movie")).flat(),
      ...range(20, (i) => post(`b${i}`, `r${i}`, "film")).flat(),
      ...range(60, (i) => [`c${i}`, `s${i}`, elsewhere]),
    ];
    const { store } = await load(csvOf(triples));
    const { pairs, found } = await synonyms(store, { threads: 1 });
    return { found, pairs: pairs.map((p) => [p.from.key, p.to.key, p.reason, p.score]) };
  };
  expect(await candidatesWith("music")).toEqual({
    found: { spelling: 0, use: 1 },
    pairs: [["movie", "film", "use", expect.any(Number)]],
  });
  // A plural with 19 taggings scores 0.95 × 19/20.
  expect(await candidatesWith("movies")).toEqual({
    found: { spelling: 1, use: 0 },
    pairs: [["movie", "movies", "spelling", expect.closeTo(0.9025, 10)]],
  });
});

test("the index finds every slip that a comparison of all pairs finds", () => {
  const word = fc.string({ unit: fc.constantFrom(..."aaabbя"), minLength: 5, maxLength: 9 });
  let slips = 0;
  const check = (words) => {
    const index = new SlipIndex(words.length);
    for (const [tag, meant] of words.entries()) index.add(meant, tag);
    for (const typed of words) {
      const near = new Set();
      index.forEachNear(typed, (tag) => near.add(words[tag]));
      const meant = words.filter((other) => isSlip(typed, other));
      slips += meant.length;
      expect(meant.filter((other) => !near.has(other))).toEqual([]);
    }
  };
  fc.assert(fc.property(fc.array(word, { minLength: 150, maxLength: 200 }), check), {
    numRuns: 15,
  });
  expect(slips).toBeGreaterThan(100);
});

test("a signal is heard before all names have been read", async () => {
  const stop = new AbortController();
  let read = 0;
  const nameOf = (tag) => {
    if (read++ === 0) stop.abort(REASON);
    return `tag ${tag}`;
  };
  const work = matchBySpelling(nameOf, new Int32Array(100_000).fill(1), stop);
  await expect(work).rejects.toBe(REASON);
  expect(read).toBeLessThan(10_000);
});
