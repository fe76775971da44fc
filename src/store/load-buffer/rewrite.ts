// Changes to a batch that has been read.
import { forEachBreathing } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { type ByKind, byKind, KINDS, type Kind } from "../../hypergraph/kinds.ts";
import type { Batch } from "./batch.ts";
import type { Tally } from "./source.ts";
import { Vertices } from "./vertices.ts";

/**
 * Takes taggings out of the batch. A row that has none left counts as skipped. `tallies` must cover
 * the batch in order. It gives a 1 for each vertex that has lost all of its taggings.
 */
export async function dropTaggings(
  batch: Batch,
  tallies: Tally[],
  isDropped: (at: number) => boolean,
  listeners: Listeners,
): Promise<ByKind<Uint8Array>> {
  const { times, startsRow } = batch;
  const numbers = byKind((kind) => batch.columns[kind].numbers);
  const gone = byKind((kind) => new Uint8Array(batch.columns[kind].vertices.keys.size));
  let length = 0;
  for (const tally of tallies) {
    const { from, to } = tally;
    tally.from = length;
    let isRowEmpty = false;
    await forEachBreathing(to - from, listeners, (i) => {
      const at = from + i;
      if (startsRow[at]) {
        isRowEmpty = true;
        tally.skipped++;
      }
      if (isDropped(at)) {
        for (const kind of KINDS) gone[kind][numbers[kind][at]] = 1;
        return;
      }
      for (const kind of KINDS) numbers[kind][length] = numbers[kind][at];
      times[length] = times[at];
      startsRow[length++] = Number(isRowEmpty);
      if (isRowEmpty) tally.skipped--;
      isRowEmpty = false;
    });
    tally.to = length;
  }
  batch.length = length;
  for (const kind of KINDS)
    for (const vertex of numbers[kind].subarray(0, length)) gone[kind][vertex] = 0;
  return gone;
}

/**
 * Gives each vertex of a kind a new key. Vertices with the same one become one vertex. A vertex
 * without taggings may get none, and is then removed.
 */
export async function rekey(
  batch: Batch,
  kind: Kind,
  keyOf: (vertex: number) => string | undefined,
  listeners: Listeners,
): Promise<void> {
  const { vertices: old, numbers } = batch.columns[kind];
  const vertices = new Vertices();
  const newNumbers = new Int32Array(old.keys.size);
  await forEachBreathing(old.keys.size, listeners, (vertex) => {
    const [key, name] = [keyOf(vertex), old.name(vertex)];
    if (key === undefined) return;
    newNumbers[vertex] = vertices.keys.intern(key);
    if (name !== null) vertices.setName(key, name);
  });
  for (let at = 0; at < batch.length; at++) numbers[at] = newNumbers[numbers[at]];
  batch.columns[kind].vertices = vertices;
}
