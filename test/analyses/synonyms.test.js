import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { leadingTags } from "../../src/analyses/synonyms/company.ts";
import { profilesOf } from "../../src/analyses/synonyms/profiles.ts";
import { section } from "../../src/analyses/synonyms/section.ts";
import { matchByUse, USE_LIMITS } from "../../src/analyses/synonyms/use.ts";
import { csvLine } from "../../src/base/files/csv.ts";
import { seededRandom } from "../../src/base/random.ts";
import { ingest, run, synonyms } from "../../src/index.ts";
import { nullModel } from "../../src/nulls/all.ts";
import { folder, hyperfolk, query, storedTaggings } from "../support/files.js";
import { graphOf, heavyTailedGraph, range, shuffled, someTriples } from "../support/graphs.js";
import { dataPath, needsRealData } from "../support/real-data.js";
import { twinsFound, withTwins } from "../support/twins.js";

async function storeOf(inputs) {
  const store = folder()("s.db");
  await ingest(store, inputs);
  return store;
}

/** Each of 600 resources has four tags of its own, of which a post takes about half. */
function bookmarks() {
  const random = seededRandom(1);
  const below = (count) => Math.floor(count * random.unit());
  const tagsOf = range(600, () => range(4, () => `t${below(60)}`));
  return range(4000, () => [`u${below(2000)}`, below(600)]).flatMap(([user, resource]) =>
    tagsOf[resource].filter(() => below(2)).map((tag) => [user, `r${resource}`, tag]),
  );
}

/** The score of `from` and `to`, straight from its definition. */
function plainScorer(triples, admitted) {
  const distinct = (rows, column) => [...new Set(rows.map((row) => row[column]))];
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const rows = new Map(admitted.map((tag) => [tag, triples.filter((row) => row[2] === tag)]));
  const shared = (a, b, column) =>
    distinct(rows.get(a), column).filter((x) => distinct(rows.get(b), column).includes(x)).length;
  const dot = (x, y) => sum(x.map((value, i) => value * y[i]));
  const countOn = (some, resource) => some.filter((row) => row[1] === resource).length;
  const shares = distinct(triples, 1).map((each) => [
    each,
    countOn(triples, each) / triples.length,
  ]);
  const beyondChance = new Map(
    [...rows].map(([tag, own]) => [
      tag,
      shares.map(([each, share]) => countOn(own, each) - own.length * share),
    ]),
  );
  const lengthOf = (tag) => Math.max(1, Math.hypot(...beyondChance.get(tag)));
  const together = admitted.map((a) => admitted.map((b) => (a === b ? 0 : shared(a, b, 1))));
  const totals = together.map(sum);
  const company = together.map((counts, a) =>
    counts.map((n, b) => n && Math.max(0, Math.log((n * sum(totals)) / (totals[a] * totals[b])))),
  );
  return (a, b) => {
    const inOnePost = rows
      .get(a)
      .filter((x) => rows.get(b).some((y) => x[0] === y[0] && x[1] === y[1])).length;
    const resources =
      (dot(beyondChance.get(a), beyondChance.get(b)) - inOnePost) / (lengthOf(a) * lengthOf(b));
    const users = shared(a, b, 0) / Math.sqrt(shared(a, a, 0) * shared(b, b, 0));
    const [x, y] = [a, b].map((tag) => company[admitted.indexOf(tag)]);
    const companies = dot(x, y) / (Math.hypot(...x) * Math.hypot(...y)) || 0;
    const support = shared(a, b, 1) / (shared(a, b, 1) + 10);
    return support * resources * companies * (1 - users) ** 4;
  };
}

describe("by use", () => {
  test("each tag's match is the best that a comparison of all pairs gives", () => {
    const limits = {
      finalistsPerTag: 999,
      leastUsers: 2,
      leastScore: 1e-6,
      tagsPerResource: 999,
      candidatesPerTag: 999,
    };
    let matched = 0;
    const check = (given) => {
      const { graph } = graphOf(given);
      const { user, resource, tag } = graph.columns;
      const triples = range(given.length, (i) => [user[i], resource[i], tag[i]]);
      const rowsOf = (each) => triples.filter((row) => row[2] === each);
      const admitted = range(graph.counts.tag).filter(
        (each) => new Set(rowsOf(each).map(([by]) => by)).size >= 2,
      );
      const score = plainScorer(triples, admitted);
      const { compared, matches } = matchByUse(graph, limits);
      expect(compared).toBe(admitted.length);
      for (const from of admitted) {
        const moreUsed = admitted.filter(
          (to) => (rowsOf(to).length - rowsOf(from).length || from - to) > 0,
        );
        const best = Math.max(0, ...moreUsed.map((to) => score(from, to)));
        const match = matches.find((each) => each.from === from);
        expect(match?.score ?? 0).toBeCloseTo(best > limits.leastScore ? best : 0, 9);
        if (match) expect(score(from, match.to)).toBeCloseTo(best, 9);
      }
      matched += matches.length;
    };
    fc.assert(fc.property(someTriples, check), { numRuns: 60 });
    expect(matched).toBeGreaterThan(20);
  });

  test("a crowded resource is represented by the tags that most users gave it", () => {
    const { graph } = graphOf(
      [1, 4, 2, 5, 3].flatMap((users, tag) => range(users, (user) => [user, 0, tag])),
    );
    const { items, weights } = leadingTags(profilesOf(graph).resources, 1, [0, 1, 2, 4], 2);
    expect({ items: [...items], weights: [...weights] }).toEqual({
      items: [1, 4],
      weights: [4, 3],
    });
  });

  test("planted twins are found, and nothing is found once they are shuffled", () => {
    const { rows, twins } = withTwins(bookmarks(), 10, 40, 1);
    const { graph, keys } = graphOf(rows);
    const best = matchByUse(graph)
      .matches.sort((a, b) => b.score - a.score)
      .slice(0, 10);
    const names = best.map(({ from, to }) => [keys.tag[from], keys.tag[to]].sort());
    expect(names.sort()).toEqual(twins.map((pair) => pair.toSorted()).sort());
    expect(matchByUse(shuffled(graph, seededRandom(1))).matches).toEqual([]);
  });

  test("random taggings with large hubs give next to nothing", () => {
    const { compared, matches } = matchByUse(heavyTailedGraph(50_000, [2000, 5000, 2000], 10));
    expect(compared).toBeGreaterThan(500);
    expect(matches.length).toBeLessThan(compared / 100);
  });

  test("where each resource has one owner, no pair has witnesses", () => {
    const owned = bookmarks().map(([user, resource, tag]) => [user, `${user} ${resource}`, tag]);
    const { graph } = graphOf([...new Map(owned.map((row) => [String(row), row])).values()]);
    expect(matchByUse(graph, { ...USE_LIMITS, leastScore: 0 })).toEqual({
      compared: 60,
      matches: [],
    });
  });
});

/** One person's bookmarks. */
const MINE = Object.entries({
  "hip-hop": 4,
  "hip hop": 3,
  "<b>recipe": 2,
  "<b>recipes": 1,
  "-cool-": 1,
  cool: 2,
  jazz: 5,
}).flatMap(([tag, count]) => range(count, (i) => ["me", `page ${i}`, tag]));

describe("synonyms", () => {
  test("lists one person's spellings, and writes them as a list that a load takes", async () => {
    const [store, csv] = [await storeOf(MINE), folder()("merges.csv")];
    const { pairs, ...rest } = await synonyms(store, { csv });
    expect(pairs[0]).toEqual({
      from: { key: "hip hop", name: "hip hop", taggings: 3 },
      to: { key: "hip-hop", name: "hip-hop", taggings: 4 },
      reason: "spelling",
      score: 3 / 4,
      evidence: { difference: "separators" },
    });
    expect(rest).toEqual({
      found: { spelling: 3, use: 0 },
      comparedByUse: 0,
      written: { file: csv, pairs: 3 },
    });
    expect(readFileSync(csv, "utf8").split("\n")).toEqual([
      "from,to,from_name,to_name,from_taggings,to_taggings,reason,score,evidence",
      "hip hop,hip-hop,hip hop,hip-hop,3,4,spelling,0.75,spaces or punctuation",
      "'-cool-,cool,'-cool-,cool,1,2,spelling,0.5,spaces or punctuation",
      "<b>recipes,<b>recipe,<b>recipes,<b>recipe,1,2,spelling,0.475,singular and plural",
      "",
    ]);

    const { counts } = await ingest(store, MINE, { mergeTags: csv, replace: true });
    expect(counts).toMatchObject({ tag: 4, taggings: 13 });
    expect((await synonyms(store)).pairs).toEqual([]);
    await expect(synonyms(store, { csv })).rejects.toThrow(/list by which this store's tags/);
    await expect(synonyms(store, { csv: store })).rejects.toThrow(/is the store itself/);
  });

  test("does not depend on the order of rows, and chooses by reason", async () => {
    const tied = ["a-b", "a b", "a_b", "x-y", "x y"].map((tag) => ["me", "page", tag]);
    const rows = [...withTwins(bookmarks(), 10, 40, 1).rows, ...MINE, ...tied];
    const stores = [await storeOf(rows), await storeOf(rows.toReversed())];
    const all = await synonyms(stores[0], { top: 1000 });
    expect(await synonyms(stores[1], { top: 1000 })).toEqual(all);
    expect(all.pairs).toHaveLength(all.found.use + 6);
    expect(all.pairs).toEqual(all.pairs.toSorted((a, b) => b.score - a.score));
    expect(all.pairs.filter(({ from, to }) => from.taggings > to.taggings)).toEqual([]);
    for (const reason of ["use", "spelling"]) {
      const { pairs } = await synonyms(stores[0], { reason, top: 4 });
      expect(pairs).toEqual(all.pairs.filter((pair) => pair.reason === reason).slice(0, 4));
    }
  });

  test("says in the terminal that these are candidates, and how to merge them", async () => {
    const { stdout } = hyperfolk(["synonyms", await storeOf(MINE), "--top", "1"]);
    expect(stdout.replace(/\s+/g, " ")).toMatch(
      /hip hop 3 hip-hop 4 0.75 spelling: spaces or punctuation 3 pairs .* lists 1 of them.* Only spellings .* candidates .* --merge-tags FILE/,
    );
  });

  test("is a part of the report, with names as text", async () => {
    const { report, files } = await run(MINE, { out: folder()() });
    expect(report.synonyms).toEqual(await synonyms(files.store));
    expect(section(report).summary).toBe(
      "3 pairs of tags may mean the same, going by their spelling.",
    );
    const page = readFileSync(files.html, "utf8");
    expect(page).toMatch(/candidates.*Spelled alike.*&(lt|#60);b&(gt|#62);recipes.*--merge-tags/s);
    expect(page).not.toMatch(/<b>recipe|Used alike/);
    const none = { pairs: [], found: { spelling: 0, use: 0 }, comparedByUse: 5 };
    expect(section({ synonyms: none }).summary).toBe("No two tags seem to mean the same.");
  });
});

describe("on Last.fm", () => {
  const LASTFM = "hetrec2011-lastfm-2k.zip";
  beforeEach(needsRealData);

  test("spellings go by the names of the look-up file", async () => {
    const { pairs } = await synonyms(await storeOf(dataPath(LASTFM)));
    expect(pairs[0]).toMatchObject({
      from: { key: "304", name: "hip hop" },
      to: { key: "102", name: "hip-hop" },
    });
  });

  test("no pair is used alike once each user's tags are dealt at random", async () => {
    const { graph } = graphOf(storedTaggings(await storeOf(dataPath(LASTFM))));
    expect(matchByUse(graph).matches.length).toBeGreaterThan(100);
    expect(matchByUse(nullModel("habits").draw(graph, seededRandom(1)).graph).matches).toEqual([]);
  });

  test("renamed tags find their twins, and merging them gives the taggings back", async () => {
    // With names for keys, so that spellings compete with the twins.
    const sql =
      "SELECT user_key, resource_key, tag, time FROM named_taggings ORDER BY 1, 2, tag_key";
    const original = query(await storeOf(dataPath(LASTFM)), sql).map((row) =>
      row.with(2, row[2].toLowerCase()),
    );
    const mergeTags = folder()("twins.csv");
    for (const seed of [1, 2, 3]) {
      const { rows, twins } = withTwins(original, 40, 40, seed);
      const store = await storeOf(rows);
      const { pairs } = await synonyms(store, { top: 10_000 });
      expect(twinsFound(pairs, twins)).toBeGreaterThanOrEqual(0.85 * 40);
      if (seed > 1) continue;
      writeFileSync(mergeTags, `from,to\n${twins.map(csvLine).join("")}`);
      await ingest(store, rows, { mergeTags, replace: true });
      const [merged, before] = [storedTaggings(store), original].map((all) =>
        all.map(String).sort().join("\n"),
      );
      expect(merged === before).toBe(true);
    }
  });
});
