import type { Database } from "better-sqlite3";
import type { NamedVertex } from "../hypergraph/degrees.ts";
import type { Kind } from "../hypergraph/kinds.ts";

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
  const lowest = degrees.toSorted()[Math.max(0, degrees.length - count)];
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
