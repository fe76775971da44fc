import { forEachBreathing } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import type { Batch } from "./batch.ts";
import { forEachDistinct } from "./distinct.ts";
import { Vertices } from "./vertices.ts";

/** For the key of each tag that is to go, the key of the tag that it goes into. That one stays. */
export type Merges = ReadonlyMap<string, string>;

export interface MovedTaggings {
  /** The distinct taggings that had one of the merged tags. */
  taggings: number;
  /** Those of them that were dropped, because the user had given that resource the other tag too. */
  repeats: number;
}

/** What merging did to a batch, or to a store. */
export interface Merged extends MovedTaggings {
  /** The keys in the list, on either side, that had taggings beforehand. */
  known: Set<string>;
}

/**
 * To be called before anything is read. Look-up files name only the tags that a batch knows, and a
 * tag that survives should get its name even if all of its taggings come from the others.
 */
export function expectSurvivors(batch: Batch, merges: Merges): void {
  for (const to of merges.values()) batch.columns.tag.vertices.keys.intern(to);
}

/** Leaves the batch as it would be if each tagging had been read with its surviving tag. */
export async function mergeInBatch(
  batch: Batch,
  merges: Merges,
  listeners: Listeners,
): Promise<Merged> {
  const { vertices: old, numbers } = batch.columns.tag;
  const survivors = new Int32Array(old.keys.size).map((_, tag) => tag);
  for (const [from, to] of merges) {
    const tag = old.keys.find(from);
    if (tag >= 0) survivors[tag] = old.keys.find(to);
  }
  const moved = await countMoved(batch, survivors, listeners);

  const kept = new Vertices();
  const newNumbers = new Int32Array(survivors.length).fill(-1);
  const isUsed = new Uint8Array(survivors.length);
  await forEachBreathing(batch.length, listeners, (at) => {
    isUsed[numbers[at]] = 1;
    const tag = survivors[numbers[at]];
    if (newNumbers[tag] < 0) {
      const [key, name] = [old.keys.key(tag), old.name(tag)];
      newNumbers[tag] = kept.keys.intern(key);
      if (name !== null) kept.setName(key, name);
    }
    numbers[at] = newNumbers[tag];
  });
  batch.columns.tag.vertices = kept;
  const known = new Set([...merges].flat().filter((key) => isUsed[old.keys.find(key)]));
  return { ...moved, known };
}

async function countMoved(
  batch: Batch,
  survivors: Int32Array,
  listeners: Listeners,
): Promise<MovedTaggings> {
  const moved = { taggings: 0, repeats: 0 };
  // The taggings of one user on one resource, which is a post, come one after another.
  const lastPostOf = new Int32Array(survivors.length);
  let post = { number: 0, user: -1, resource: -1 };
  const visit = (user: number, resource: number, tag: number): boolean => {
    if (user !== post.user || resource !== post.resource)
      post = { number: post.number + 1, user, resource };
    if (survivors[tag] !== tag) moved.taggings++;
    if (lastPostOf[survivors[tag]] === post.number) moved.repeats++;
    lastPostOf[survivors[tag]] = post.number;
    return true;
  };
  await forEachDistinct(batch, visit, listeners);
  return moved;
}
