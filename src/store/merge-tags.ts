import type { Database } from "better-sqlite3";
import type { Merged, Merges } from "../batch/merge-tags.ts";
import { forEachBreathing } from "../breathe.ts";
import type { Listeners } from "../progress.ts";
import { TAGGINGS } from "./hypergraph.ts";
import { scanRows } from "./scan.ts";
import { taggingMerger } from "./taggings.ts";

/** Moves the stored taggings of each merged tag to its survivor, and removes the tag. */
export async function mergeInStore(
  db: Database,
  merges: Merges,
  listeners: Listeners,
): Promise<Merged> {
  const find = db.prepare<[string], number>("SELECT id FROM tags WHERE key = ?").pluck();
  const addTag = db.prepare("INSERT INTO tags (key) VALUES (?)");
  const keys = [...new Set([...merges].flat())];
  const known = new Set<string>();
  await forEachBreathing(keys.length, listeners, (at) => {
    if (find.get(keys[at]) !== undefined) known.add(keys[at]);
  });
  const present = [...merges].filter(([from]) => known.has(from));
  if (present.length === 0) return { taggings: 0, repeats: 0, known };

  const survivors = new Map<number, number>();
  await forEachBreathing(present.length, listeners, (at) => {
    const [from, to] = present[at];
    survivors.set(find.get(from) as number, find.get(to) ?? Number(addTag.run(to).lastInsertRowid));
  });
  // No index leads from a tag to its taggings, so one pass finds those of all.
  const triples: number[] = [];
  const scan = { ...TAGGINGS, columns: TAGGINGS.key };
  await scanRows(db, scan, listeners, (user: number, resource: number, tag: number) => {
    if (survivors.has(tag)) triples.push(user, resource, tag);
  });

  const remove = db
    .prepare<number[], number | null>(
      "DELETE FROM taggings WHERE user_id = ? AND resource_id = ? AND tag_id = ? RETURNING time_ms",
    )
    .pluck();
  const writer = taggingMerger(db);
  const taggings = triples.length / 3;
  let repeats = 0;
  await forEachBreathing(taggings, listeners, (at) => {
    const [user, resource, tag] = triples.slice(3 * at, 3 * at + 3);
    const time = remove.get(user, resource, tag) ?? null;
    if (!writer.add(user, resource, survivors.get(tag) as number, time)) repeats++;
  });
  const removeTag = db.prepare("DELETE FROM tags WHERE id = ?");
  for (const tag of survivors.keys()) removeTag.run(tag);
  return { taggings, repeats, known };
}
