import { breathe, ROWS_PER_BREATH } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import { sortedOrder } from "../../hypergraph/sorted-order.ts";
import type { Batch } from "./batch.ts";

/** Users are sorted together until they have this many taggings, which stay in the processor's cache. */
const BLOCK = 8192;

/** Takes a triple with its earliest time, and says whether it is new. */
type Visit = (user: number, resource: number, tag: number, time: number | null) => boolean;

/**
 * Visits each distinct triple by rising user, resource and tag. Gives a 1 for each tagging of the
 * batch that was the first of a new triple.
 */
export async function forEachDistinct(
  batch: Batch,
  visit: Visit,
  listeners: Listeners,
): Promise<Uint8Array> {
  const { numbers, vertices } = batch.columns.user;
  const userCount = vertices.keys.size;
  const { starts, items } = groupBy(numbers.subarray(0, batch.length), userCount);
  const isNew = new Uint8Array(batch.length).fill(1);
  for (let first = 0, end = 0; first < userCount; first = end) {
    while (end < userCount && starts[end] - starts[first] < BLOCK) end++;
    const places = items.subarray(starts[first], starts[end]);
    const users = new Int32Array(places.length);
    for (let user = first, i = 0; user < end; user++)
      while (starts[first] + i < starts[user + 1]) users[i++] = user;
    const block = sortedBlock(batch, places, users);
    // One user may have most of the taggings, so a block can be far larger than `BLOCK`.
    for (let at = 0; at < places.length; await breathe(listeners))
      at = visitSome(block, at, visit, isNew);
  }
  return isNew;
}

/** Some taggings of the batch: where they lie in it, their columns, and their sorted order. */
interface Block extends Record<"places" | "users" | "resources" | "tags" | "order", Int32Array> {
  times: Float64Array;
}

function sortedBlock(
  { columns, times: allTimes }: Batch,
  places: Int32Array,
  users: Int32Array,
): Block {
  const size = places.length;
  const resources = gather(columns.resource.numbers, places, new Int32Array(size));
  const tags = gather(columns.tag.numbers, places, new Int32Array(size));
  const times = gather(allTimes, places, new Float64Array(size));
  return { places, users, resources, tags, times, order: sortedOrder([tags, resources, users]) };
}

/** Visits a stretch of the sorted order, starting at `from`. Gives the start of the next. */
function visitSome(block: Block, from: number, visit: Visit, isNew: Uint8Array): number {
  const { places, users, resources, tags, times, order } = block;
  const size = places.length;
  let i = from;
  while (i < size && i < from + ROWS_PER_BREATH) {
    const first = order[i++];
    let earliest = times[first];
    for (; i < size; i++) {
      const at = order[i];
      if (
        tags[at] !== tags[first] ||
        resources[at] !== resources[first] ||
        users[at] !== users[first]
      )
        break;
      isNew[places[at]] = 0;
      if (times[at] < earliest || Number.isNaN(earliest)) earliest = times[at];
    }
    const time = Number.isNaN(earliest) ? null : earliest;
    if (!visit(users[first], resources[first], tags[first], time)) isNew[places[first]] = 0;
  }
  return i;
}

function gather<T extends Int32Array | Float64Array>(from: T, places: Int32Array, into: T): T {
  for (let i = 0; i < places.length; i++) into[i] = from[places[i]];
  return into;
}
