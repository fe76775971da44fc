// How the users tag in each period, in the data and with each user's own dates shuffled.
//
// A figure is a mean over the sittings that can swap dates. Each counts once, so that one large
// album is one vote.
import type { Random } from "../../base/random.ts";
import { type Adjacency, distinctNeighbours, groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Manner } from "../../judge/rules/change.ts";
import { measureEachDraw } from "../../nulls/draws.ts";
import { unpackIntegers } from "../../tasks/packed.ts";
import { dealWithinUsers, swappable } from "./deal.ts";
import { periodsOf, type Sittings, sittingsOf } from "./sittings.ts";

export interface WithinUsers {
  /** The packed `days` of `postsOf`. */
  days: string;
  daysPerPeriod: number[];
  seed: number;
}

export interface Manners {
  /** For each period. */
  observed: Manner[];
  permuted: Manner[][];
  /** The sittings of each period, and those of them that can swap dates. */
  sittings: number[];
  compared: number[];
  /** Those who have such sittings. */
  users: number;
}

/** What no deal changes. */
interface Fixed {
  sittings: Sittings;
  /** The distinct tags of each sitting. */
  tags: Adjacency;
  tagCount: number;
  isCompared: Uint8Array;
  /** The compared sittings of each period. */
  compared: number[];
}

/** `graph` is from `postsOf`. */
export function measureManners(
  graph: Hypergraph,
  params: WithinUsers & { count: number },
): Manners {
  const { daysPerPeriod, seed, count } = params;
  const sittings = sittingsOf(graph, unpackIntegers(params.days));
  const periodOf = periodsOf(sittings, daysPerPeriod);
  const sets = swappable(sittings, periodOf);
  const isCompared = new Uint8Array(periodOf.length);
  for (const set of sets) for (const sitting of set) isCompared[sitting] = 1;
  const [all, compared] = [daysPerPeriod.map(() => 0), daysPerPeriod.map(() => 0)];
  periodOf.forEach((period, sitting) => {
    all[period]++;
    compared[period] += isCompared[sitting];
  });

  const tagCount = graph.counts.tag;
  const tags = distinctNeighbours(sittings.ofRow, periodOf.length, graph.columns.tag, tagCount);
  const fixed = { sittings, tags, tagCount, isCompared, compared };
  const draw = (_: Hypergraph, random: Random): Int32Array =>
    dealWithinUsers(sets, periodOf, random);
  return {
    observed: mannersOf(fixed, periodOf),
    permuted: measureEachDraw(
      { stream: 0, draw },
      graph,
      { series: "verdicts", seed, from: 0, count },
      (dealt) => mannersOf(fixed, dealt),
    ),
    sittings: all,
    compared,
    users: new Set(sets.map(([first]) => sittings.user[first])).size,
  };
}

function mannersOf(fixed: Fixed, periodOf: Int32Array): Manner[] {
  const { compared } = fixed;
  const sums = sumsOf(fixed, periodOf);
  const fromOn = (values: number[], period: number): number =>
    values.slice(period).reduce((sum, value) => sum + value);
  const tagsPerPost = sums.map((sum) => sum.tagsPerPost);
  return sums.map((sum, period) => ({
    // A lasting change of this figure is slight beside its noise, so the later periods are pooled.
    tagsPerPost: fromOn(tagsPerPost, period) / (fromOn(compared, period) || 1),
    newTagShare: sum.newTagShare / (compared[period] || 1),
    reusedTagShare: sum.reusedTagShare / (compared[period] || 1),
  }));
}

/** Each figure, added up over the compared sittings of each period. */
function sumsOf(fixed: Fixed, periodOf: Int32Array): Manner[] {
  const { sittings, tagCount, isCompared, compared } = fixed;
  const { starts, items: tags } = fixed.tags;
  const { user } = sittings;
  const sums = compared.map(() => ({ tagsPerPost: 0, newTagShare: 0, reusedTagShare: 0 }));
  // By period, and within it by user. A run is one user's sittings in one period.
  const order = groupBy(periodOf, compared.length).items;
  const firstPeriod = new Int32Array(tagCount).fill(-1);
  const [lastRun, lastReusedIn] = [firstPeriod.slice(), firstPeriod.slice()];
  for (let run = 0, end = 0; run < order.length; run = end) {
    const [period, who] = [periodOf[order[run]], user[order[run]]];
    for (; user[order[end]] === who && periodOf[order[end]] === period; end++) {
      for (let at = starts[order[end]]; at < starts[order[end] + 1]; at++) {
        const tag = tags[at];
        if (firstPeriod[tag] < 0) firstPeriod[tag] = period;
        if (lastRun[tag] === run) lastReusedIn[tag] = run;
        lastRun[tag] = run;
      }
    }
    for (let place = run; place < end; place++) {
      const sitting = order[place];
      if (!isCompared[sitting]) continue;
      let fresh = 0;
      let reused = 0;
      for (let at = starts[sitting]; at < starts[sitting + 1]; at++) {
        if (firstPeriod[tags[at]] === period) fresh++;
        if (lastReusedIn[tags[at]] === run) reused++;
      }
      const distinct = starts[sitting + 1] - starts[sitting];
      sums[period].tagsPerPost += sittings.taggings[sitting] / sittings.posts[sitting];
      sums[period].newTagShare += fresh / distinct;
      sums[period].reusedTagShare += reused / distinct;
    }
  }
  return sums;
}
