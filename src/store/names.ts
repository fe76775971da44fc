import type { Database } from "better-sqlite3";
import { forEachBreathing } from "../base/cancellation.ts";
import { InputError } from "../base/errors.ts";
import type { Listeners } from "../base/progress.ts";
import { nearestName } from "../base/text/nearest-name.ts";
import { listed, quoted } from "../base/text/wording.ts";
import { histogramOf, type Named, type NamedVertex } from "../hypergraph/degrees.ts";
import type { Kind } from "../hypergraph/kinds.ts";
import { Vertices } from "./load-buffer/vertices.ts";

/** The vertices of highest degree; among equals, the lowest keys. `ids` are their ids in the store. */
export function largestVertices(
  db: Database,
  kind: Kind,
  ids: Int32Array,
  degrees: Int32Array,
  count: number,
): NamedVertex[] {
  const lookUp = db.prepare<[number], Omit<NamedVertex, "degree">>(
    `SELECT key, coalesce(name, key) AS name FROM ${kind}s WHERE id = ?`,
  );
  let reached = 0;
  const [lowest] = histogramOf(degrees).findLast(([, vertices]) => {
    reached += vertices;
    return reached >= count;
  }) ?? [0];
  const largest: NamedVertex[] = [];
  degrees.forEach((degree, vertex) => {
    const found = degree >= lowest && lookUp.get(ids[vertex]);
    if (!found) return;
    largest.push({ ...found, degree });
    largest.sort((a, b) => b.degree - a.degree || (a.key < b.key ? -1 : 1));
    largest.length = Math.min(largest.length, count);
  });
  return largest;
}

/** Tags that sites and importers put on posts that had none, by falling degree. */
export function placeholderTags(db: Database, ids: Int32Array, degrees: Int32Array): NamedVertex[] {
  return db
    .prepare<[], { id: number; key: string; name: string }>(`
      SELECT id, key, coalesce(name, key) AS name FROM tags
      WHERE lower(coalesce(name, key)) IN ('no-tag', 'imported', 'system:unfiled')
        OR coalesce(name, key) LIKE '%-import'
      ORDER BY key`)
    .all()
    .map(({ id, key, name }) => ({ key, name, degree: degrees[ids.indexOf(id)] ?? 0 }))
    .filter(({ degree }) => degree > 0)
    .sort((a, b) => b.degree - a.degree);
}

/** The keys and names of the vertices with these ids in the store, numbered in that order. */
export async function readVertices(
  db: Database,
  kind: Kind,
  ids: Int32Array,
  listeners: Listeners,
): Promise<Vertices> {
  const lookUp = db
    .prepare<[number], [string, string | null]>(`SELECT key, name FROM ${kind}s WHERE id = ?`)
    .raw();
  const vertices = new Vertices();
  await forEachBreathing(ids.length, listeners, (vertex) => {
    const row = lookUp.get(ids[vertex]) ?? deleted(db, kind, ids[vertex]);
    vertices.keys.intern(row[0]);
    if (row[1] !== null) vertices.setName(row[0], row[1]);
  });
  return vertices;
}

/** Looks vertices up by their number. `ids` are their ids in the store. */
export function namer(db: Database, kind: Kind, ids: Int32Array): (vertex: number) => Named {
  const lookUp = db.prepare<[number], Named>(
    `SELECT key, coalesce(name, key) AS name FROM ${kind}s WHERE id = ?`,
  );
  return (vertex) => lookUp.get(ids[vertex]) ?? deleted(db, kind, ids[vertex]);
}

function deleted(db: Database, kind: Kind, id: number): never {
  throw new InputError(
    `${db.name} has taggings of a ${kind} that was deleted (id ${id}). Delete those too.`,
  );
}

/** The vertex that `findKey` finds, with its id in the store, or undefined if there is none. */
export function findVertex(
  db: Database,
  kind: Kind,
  typed: string,
): (Named & { id: number }) | undefined {
  return db
    .prepare<[string | null], Named & { id: number }>(
      `SELECT id, key, coalesce(name, key) AS name FROM ${kind}s WHERE key = ?`,
    )
    .get(matchKey(db, kind, typed));
}

/** The key of the vertex that has this key, or else this name, or else this key in lower case. */
export function findKey(db: Database, kind: Kind, typed: string): string {
  const key = matchKey(db, kind, typed);
  if (key !== null) return key;
  const meant = similarName(db, kind, typed.trim());
  throw new InputError(
    `The store has no ${kind} with the key or name ${quoted(typed.trim())}. ${meant === undefined ? "Check its spelling." : `Did you mean ${quoted(meant)}?`}`,
  );
}

/** Only so many names are compared with a misspelt one. */
const MOST_COMPARED = 20_000;

/** In a word of five letters or more, a slip leaves the first two or the last two as they were. */
function similarName(db: Database, kind: Kind, text: string): string | undefined {
  const names = db
    .prepare<{ text: string }, string>(`
      SELECT coalesce(name, key) AS label FROM ${kind}s
      WHERE abs(length(label) - length(:text)) <= 2 AND (
        substr(label, 1, 2) = substr(:text, 1, 2) COLLATE NOCASE OR
        substr(label, -2) = substr(:text, -2) COLLATE NOCASE OR length(:text) < 5)
      LIMIT ${MOST_COMPARED}`)
    .pluck()
    .all({ text });
  return nearestName(text, names);
}

function matchKey(db: Database, kind: Kind, typed: string): string | null {
  const text = typed.trim().normalize("NFC");
  for (const [condition, value] of [
    ["key = ?", text],
    ["name = ?", text],
    ["key = ?", text.toLowerCase()],
    ["name = ? COLLATE NOCASE", text],
  ]) {
    const keys = db
      .prepare<[string], string>(`SELECT key FROM ${kind}s WHERE ${condition} LIMIT 5`)
      .pluck()
      .all(value);
    if (keys.length === 1) return keys[0];
    if (keys.length === 0) continue;
    const choices = listed(
      keys.map((key) => quoted(key)),
      "or",
    );
    throw new InputError(
      `Several ${kind}s are named ${quoted(text)}. Give the key instead: ${choices}.`,
    );
  }
  return null;
}
