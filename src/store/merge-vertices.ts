import type { Database } from "better-sqlite3";
import { forEachBreathing } from "../base/cancellation.ts";
import type { Listeners } from "../base/progress.ts";
import { KINDS, type Kind } from "../hypergraph/kinds.ts";
import { TAGGINGS } from "./hypergraph.ts";
import type { Merged, Merges } from "./load-buffer/merge-tags.ts";
import { scanRows } from "./scan.ts";
import { taggingMerger } from "./taggings.ts";

/**
 * Moves the stored taggings of each merged vertex to its survivor, and removes the vertex. With
 * `keepNames`, one whose survivor is new just takes that key, and keeps its name and its taggings.
 */
export async function mergeInStore(
  db: Database,
  kind: Kind,
  merges: Merges,
  listeners: Listeners,
  { keepNames = false } = {},
): Promise<Merged> {
  const find = db.prepare<[string], number>(`SELECT id FROM ${kind}s WHERE key = ?`).pluck();
  const add = db.prepare(`INSERT INTO ${kind}s (key) VALUES (?)`);
  const rename = db.prepare(`UPDATE ${kind}s SET key = ? WHERE key = ?`);
  const keys = [...new Set([...merges].flat())];
  const known = new Set<string>();
  await forEachBreathing(keys.length, listeners, (at) => {
    if (find.get(keys[at]) !== undefined) known.add(keys[at]);
  });
  const present = [...merges].filter(([from]) => known.has(from));

  const survivors = new Map<number, number>();
  await forEachBreathing(present.length, listeners, (at) => {
    const [from, to] = present[at];
    if (keepNames && find.get(to) === undefined) rename.run(to, from);
    else
      survivors.set(find.get(from) as number, find.get(to) ?? Number(add.run(to).lastInsertRowid));
  });
  if (survivors.size === 0) return { taggings: 0, repeats: 0, known };

  const place = KINDS.indexOf(kind);
  // No index leads from a tag to its taggings, so one pass finds those of all.
  const triples: number[] = [];
  const scan = { ...TAGGINGS, columns: TAGGINGS.key };
  await scanRows(db, scan, listeners, (user: number, resource: number, tag: number) => {
    if (survivors.has(place === 2 ? tag : place === 1 ? resource : user))
      triples.push(user, resource, tag);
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
    const triple = triples.slice(3 * at, 3 * at + 3);
    const time = remove.get(...triple) ?? null;
    const [user, resource, tag] = triple.with(place, survivors.get(triple[place]) as number);
    if (!writer.add(user, resource, tag, time)) repeats++;
  });
  const removeVertex = db.prepare(`DELETE FROM ${kind}s WHERE id = ?`);
  for (const id of survivors.keys()) removeVertex.run(id);
  return { taggings, repeats, known };
}
