// The topics of MovieLens, against the films' genres, which they have not seen.
import { readFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { topicsIn } from "../../scripts/calibration/topics.mjs";
import { dataPath, needsRealData } from "../support/real-data.js";
import { agreementOf, genresExplained } from "../support/topic-measures.js";

beforeEach(needsRealData);

const linesOf = (name) =>
  readFileSync(dataPath(`hetrec2011-movielens-2k/${name}.dat`), "latin1")
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split("\t"));

test("on MovieLens, topics explain genres, none has a quarter of the taggings, and seeds agree", async () => {
  const rows = linesOf("user_taggedmovies-timestamps").map(([user, resource, tag]) => ({
    user,
    resource,
    tag,
  }));
  const genres = new Map(rows.map(({ resource }) => [resource, []]));
  for (const [film, genre] of linesOf("movie_genres")) genres.get(film)?.push(genre);
  const divisions = [];
  for (const seed of [1, 2, 3]) {
    const { evidence, topicOf } = await topicsIn(rows, seed);
    const ofFilms = [...genres.keys()].map((film) => topicOf.resource.get(film));
    const inLargest = rows.filter(({ tag }) => topicOf.tag.get(tag) === 0);
    expect(evidence.verdict).toBe("found");
    expect(genresExplained(ofFilms, [...genres.values()])).toBeGreaterThan(0.09);
    expect(inLargest.length / rows.length).toBeLessThan(0.25);
    const division = [ofFilms, [...topicOf.tag.values()]];
    for (const earlier of divisions)
      for (const kind of [0, 1])
        expect(agreementOf(earlier[kind], division[kind])).toBeGreaterThan(0.8);
    divisions.push(division);
  }
});
