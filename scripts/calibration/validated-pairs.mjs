// Tries validated pairs of tags and their communities, where none should be found and where the
// right ones are known.
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { percent, whole } from "../../dist/base/text/wording.js";
import { communities, generate, ingest, project } from "../../dist/index.js";

const DEGREES = {
  poisson: { resource: 1 },
  powerLaw: { tag: { exponent: 2, cutoff: 500 }, user: { exponent: 1.7, cutoff: 50 } },
};
const TOPICS = 8;

const topicOf = (key) => (Number(key.replace("tag-", "")) - 1) % TOPICS;

/** Rows of `[trial, result, passed]`. With `quick`, each trial has 2 seeds in place of 60. */
export async function validatedPairRows({ quick = false } = {}) {
  const seeds = Array.from({ length: quick ? 2 : 60 }, (_, i) => i + 1);
  const [plain, planted] = [[], []];
  for (const seed of seeds) {
    plain.push(await inAlbums(1, seed));
    planted.push(await inAlbums(TOPICS, seed));
  }
  return [noTopicRow(plain), topicRow(planted), recoveryRow(planted)];
}

/** Any pair here is false. A false discovery rate of 5% allows some in one set of 20, on average. */
function noTopicRow(sets) {
  const counts = sets.map(({ pairs }) => pairs.length);
  const withCommunities = sets.filter(({ communityCount }) => communityCount > 0).length;
  return [
    `Albums with no topics, ${sets.length} sets: validated pairs of tags`,
    `At most ${Math.max(...counts)} in a set; ${withCommunities} of the sets with a community`,
    Math.max(...counts) <= 2 && withCommunities === 0,
  ];
}

function topicRow(sets) {
  const counts = sets.map(({ pairs }) => pairs.length);
  const isWithin = ({ source, target }) => topicOf(source) === topicOf(target);
  const lowest = Math.min(...sets.map(({ pairs }) => pairs.filter(isWithin).length / pairs.length));
  return [
    `Albums with ${TOPICS} planted topics, ${sets.length} sets: validated pairs within a topic`,
    `At least ${percent(lowest)} of ${whole(Math.min(...counts))} to ${whole(Math.max(...counts))} pairs`,
    Math.min(...counts) >= 100 && lowest >= 0.95,
  ];
}

/** The share of all tags that are in their topic's community. A community stands for one topic only. */
function shareRecovered(tags) {
  const together = new Map();
  for (const { key, community } of tags.filter((tag) => tag.community !== "")) {
    const match = `${topicOf(key)} ${community}`;
    together.set(match, (together.get(match) ?? 0) + 1);
  }
  const [topics, taken] = [new Set(), new Set()];
  let recovered = 0;
  for (const [match, count] of [...together].sort((a, b) => b[1] - a[1])) {
    const [topic, community] = match.split(" ");
    if (topics.has(topic) || taken.has(community)) continue;
    topics.add(topic);
    taken.add(community);
    recovered += count;
  }
  return recovered / tags.length;
}

function recoveryRow(sets) {
  const shares = sets.map(({ tags }) => shareRecovered(tags));
  const exact = sets.filter(({ communityCount }) => communityCount === TOPICS).length;
  const enough = shares.filter((share) => share >= 0.85).length;
  const mean = shares.reduce((sum, share) => sum + share) / sets.length;
  return [
    `Albums with ${TOPICS} planted topics, ${sets.length} sets: tags in their topic's community`,
    `${percent(mean)} on average; ${enough} of the sets have 85% or more, the worst ${percent(Math.min(...shares))}; ${exact} have ${TOPICS} communities`,
    mean >= 0.85 && enough >= 0.9 * sets.length,
  ];
}

const rowsIn = async (file) =>
  Papa.parse(await readFile(file, "utf8"), { header: true, skipEmptyLines: true }).data;

/** Generates 9,000 albums, and asks for their pairs and communities as a user would. */
async function inAlbums(topics, seed) {
  const folder = await mkdtemp(join(tmpdir(), "hyperfolk-calibration-"));
  const [input, store, edges, csv] = ["in.csv", "store.db", "edges.csv", "communities.csv"].map(
    (name) => join(folder, name),
  );
  try {
    const albums = { resources: 3, tags: 2.5, topics };
    await generate(DEGREES, input, { taggings: 9000, albums, seed });
    await ingest(store, input);
    await project(store, { onto: "tag", via: ["resource"], edges, significant: true, threads: 1 });
    const { groups } = await communities(store, { csv, threads: 1 });
    return {
      pairs: await rowsIn(edges),
      tags: (await rowsIn(csv)).filter(({ kind }) => kind === "tag"),
      communityCount: groups.length,
    };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
