import { type Adjacency, groupBy } from "../hypergraph/adjacency.ts";
import type { Batch } from "./batch.ts";

/** Taggings are gathered this many at a time, in loops whose reads from memory overlap. */
const BLOCK = 4096;

/** Takes a triple with its earliest time, and says whether it is new. */
type Visit = (user: number, resource: number, tag: number, time: number | null) => boolean;

/**
 * Visits each distinct triple by rising user, resource and tag. Gives a 1 for each tagging of the
 * batch that was the first of a new triple. `onPass` is called before each pass of the sort.
 */
export function forEachDistinct(batch: Batch, visit: Visit, onPass?: () => void): Uint8Array {
  const { starts, items: order } = sortedByUser(batch, onPass);
  const isNew = new Uint8Array(batch.length).fill(1);
  const [resources, tags] = [new Int32Array(BLOCK), new Int32Array(BLOCK)];
  const times = new Float64Array(BLOCK);
  // The triple under way.
  const run = { first: -1, user: -1, resource: -1, tag: -1, earliest: Number.NaN };
  const finish = (): void => {
    const time = Number.isNaN(run.earliest) ? null : run.earliest;
    if (run.first >= 0 && !visit(run.user, run.resource, run.tag, time)) isNew[run.first] = 0;
  };
  for (let from = 0, user = 0; from < order.length; from += BLOCK) {
    const places = order.subarray(from, from + BLOCK);
    gather(batch.columns.resource.numbers, places, resources);
    gather(batch.columns.tag.numbers, places, tags);
    gather(batch.times, places, times);
    for (let i = 0; i < places.length; i++) {
      while (from + i === starts[user + 1]) user++;
      if (tags[i] === run.tag && resources[i] === run.resource && user === run.user) {
        isNew[places[i]] = 0;
        if (times[i] < run.earliest || Number.isNaN(run.earliest)) run.earliest = times[i];
        continue;
      }
      finish();
      run.first = places[i];
      run.user = user;
      run.resource = resources[i];
      run.tag = tags[i];
      run.earliest = times[i];
    }
  }
  finish();
  return isNew;
}

function gather<T extends Int32Array | Float64Array>(from: T, places: Int32Array, into: T): void {
  for (let i = 0; i < places.length; i++) into[i] = from[places[i]];
}

/** Each user's taggings in order: a radix sort with one stable pass for each kind. */
function sortedByUser({ columns, length }: Batch, onPass?: () => void): Adjacency {
  onPass?.();
  const keys = columns.tag.numbers.slice(0, length);
  let sorted = groupBy(keys, columns.tag.vertices.keys.size);
  for (const { numbers, vertices } of [columns.resource, columns.user]) {
    onPass?.();
    gather(numbers, sorted.items, keys);
    sorted = groupBy(keys, vertices.keys.size, sorted.items);
  }
  return sorted;
}
