// Tags that are used alike: on the same resources and in the same company, but by different users.
// One person seldom uses two names for one thing, while related tags often share their users.
import { groupBy } from "../../hypergraph/adjacency.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Counts, Hypergraph } from "../../hypergraph/hypergraph.ts";
import { cosineBeyondChance, type ResourceCosine } from "./beyond-chance.ts";
import { companyComparer, leadingTags, Meetings } from "./company.ts";
import { inOrderOfUse } from "./more-used.ts";
import { HeldList, type Profiles, profilesOf, sizeOf } from "./profiles.ts";
import type { UseEvidence } from "./result.ts";

export const USE_LIMITS = {
  /** A tag with fewer users has too little use to go by. */
  leastUsers: 10,
  leastScore: 0.04,
  /** These three keep the work in proportion to the number of taggings. */
  tagsPerResource: 100,
  candidatesPerTag: 20,
  finalistsPerTag: 5,
};

/** A few shared resources prove little. With this many, a pair gets half of its score. */
const RESOURCES_FOR_HALF = 10;

export interface UseMatch extends UseEvidence {
  from: number;
  to: number;
  score: number;
}

/** Its score still lacks the factor for the company, which can only lower it. */
type Finalist = Omit<UseMatch, "companyCosine">;

export interface UseMatches {
  /** The number of tags that have enough users. */
  compared: number;
  /** For each tag that has one, its best match among the more used tags. */
  matches: UseMatch[];
}

/** Ties go by number, so the graph should be in the order of its keys. */
export function matchByUse(given: Hypergraph, limits = USE_LIMITS): UseMatches {
  const { graph, origin } = inOrderOfUse(given);
  const { counts } = graph;
  const profiles = profilesOf(graph);
  const { resources, users } = profiles;
  const admitted: number[] = [];
  for (let tag = 0; tag < counts.tag; tag++)
    if (sizeOf(users, tag) >= limits.leastUsers) admitted.push(tag);
  const leading = leadingTags(resources, counts.resource, admitted, limits.tagsPerResource);
  const taggings = degreesOf(graph, "tag");
  const cosineOf = cosineBeyondChance(resources, taggings, degreesOf(graph, "resource"));

  const meetings = new Meetings(resources, leading);
  const pairs = { from: [] as number[], to: [] as number[] };
  for (const from of admitted) {
    meetings.gather(from, true);
    for (const to of closest(from, meetings, cosineOf, limits)) {
      pairs.from.push(from);
      pairs.to.push(to);
    }
  }

  // The company is the costly part, so it is compared only for a tag's best few pairs.
  const finalists = new Map<number, Finalist[]>();
  for (const pair of withoutCompany(pairs, profiles, counts, cosineOf)) {
    if (pair.score <= limits.leastScore) continue;
    const own = [...(finalists.get(pair.from) ?? []), pair].sort((a, b) => b.score - a.score);
    finalists.set(pair.from, own.slice(0, limits.finalistsPerTag));
  }
  const compareCompany = companyComparer(resources, leading);
  const best = new Map<number, UseMatch>();
  for (const pair of [...finalists.values()].flat().sort((a, b) => a.to - b.to)) {
    const { from, to } = pair;
    const toBeat = best.get(from)?.score ?? limits.leastScore;
    if (pair.score <= toBeat) continue;
    const companyCosine = compareCompany(to, from);
    const score = pair.score * companyCosine;
    if (score > toBeat)
      best.set(from, { ...pair, from: origin[from], to: origin[to], score, companyCosine });
  }
  return { compared: admitted.length, matches: [...best.values()] };
}

/** Pairs are taken by their more used tag, so that each costs only the length of the other. */
function* withoutCompany(
  pairs: { from: number[]; to: number[] },
  { resources, users, posts }: Profiles,
  counts: Counts,
  cosineOf: ResourceCosine,
): Generator<Finalist> {
  const { starts, items } = groupBy(
    Int32Array.from(pairs.to),
    counts.tag,
    Int32Array.from(pairs.from),
  );
  const onResources = new HeldList(resources, counts.resource);
  const byUsers = new HeldList(users, counts.user);
  const inPosts = new HeldList(posts, counts.taggings);
  for (let to = 0; to < counts.tag; to++) {
    if (starts[to] === starts[to + 1]) continue;
    for (const list of [onResources, byUsers, inPosts]) list.hold(to);
    for (const from of items.subarray(starts[to], starts[to + 1])) {
      const { shared: sharedResources, product } = onResources.overlap(from);
      const sharedUsers = byUsers.overlap(from).shared;
      // One user who puts both tags on a resource shows that they differ, so that does not count.
      const resourceCosine = cosineOf(from, to, product - inPosts.overlap(from).shared);
      const userCosine = sharedUsers / Math.sqrt(sizeOf(users, from) * sizeOf(users, to));
      const support = sharedResources / (sharedResources + RESOURCES_FOR_HALF);
      const score = support * resourceCosine * (1 - userCosine) ** 4;
      yield { from, to, score, sharedResources, sharedUsers, resourceCosine, userCosine };
    }
  }
}

/** Of the more used tags that `from` has met, those whose resources are most like its own. */
function closest(
  from: number,
  { tags, sums, size }: Meetings,
  cosineOf: ResourceCosine,
  { leastScore, candidatesPerTag }: typeof USE_LIMITS,
): number[] {
  const cosine = (tag: number): number => cosineOf(from, tag, sums[tag]);
  const close: number[] = [];
  for (let i = 0; i < size; i++)
    if (tags[i] < from && cosine(tags[i]) > leastScore) close.push(tags[i]);
  return close.sort((a, b) => cosine(b) - cosine(a) || a - b).slice(0, candidatesPerTag);
}
