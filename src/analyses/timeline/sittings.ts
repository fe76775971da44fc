// Sittings, which are what a deal of the dates moves. A sitting is one user's posts on one day. Its
// posts are often an album with the same tags, so they are no independent signs of how people tag.
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { postStarts } from "./posts.ts";

export interface Sittings {
  /** The sitting of each tagging. */
  ofRow: Int32Array;
  /** These have a value for each sitting. One user's sittings lie together. */
  user: number[];
  day: number[];
  posts: number[];
  taggings: number[];
}

/** `graph` and `days` are from `postsOf`. Without `days`, each post is a sitting of its own. */
export function sittingsOf(graph: Hypergraph, days?: Int32Array): Sittings {
  const starts = postStarts(graph);
  const ofRow = new Int32Array(graph.counts.taggings);
  const sittings: Sittings = { ofRow, user: [], day: [], posts: [], taggings: [] };
  const lastOn = new Map<number, number>();
  for (let post = 0; post + 1 < starts.length; post++) {
    const [from, to] = [starts[post], starts[post + 1]];
    const [user, day] = [graph.columns.user[from], days?.[post] ?? 0];
    let sitting = days && lastOn.get(day);
    if (sitting === undefined || sittings.user[sitting] !== user) {
      sitting = sittings.user.push(user) - 1;
      sittings.day.push(day);
      sittings.posts.push(0);
      sittings.taggings.push(0);
      lastOn.set(day, sitting);
    }
    sittings.posts[sitting]++;
    sittings.taggings[sitting] += to - from;
    ofRow.fill(sitting, from, to);
  }
  return sittings;
}

/** The period of each sitting. `daysPerPeriod` is from `daysOf`. */
export function periodsOf({ day }: Sittings, daysPerPeriod: number[]): Int32Array {
  const periodOfDay = daysPerPeriod.flatMap((days, period) => new Array(days).fill(period));
  return Int32Array.from(day, (each) => periodOfDay[each]);
}
