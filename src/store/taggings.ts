import type { Database } from "better-sqlite3";
import { forEachBreathing } from "../base/cancellation.ts";
import { type Listeners, progressEvery } from "../base/progress.ts";
import type { Counts } from "../hypergraph/hypergraph.ts";
import { byKind, byKindInTurn, KINDS, type Kind } from "../hypergraph/kinds.ts";
import { BulkInsert } from "./bulk-insert.ts";
import type { Batch } from "./load-buffer/batch.ts";
import { forEachDistinct } from "./load-buffer/distinct.ts";
import type { Vertices } from "./load-buffer/vertices.ts";

const ROWS_PER_PROGRESS = 1 << 16;

export function countStored(db: Database): Counts {
  const count = (table: string): number =>
    db.prepare(`SELECT count(*) FROM ${table}`).pluck().get() as number;
  return { taggings: count("taggings"), ...byKind((kind) => count(`${kind}s`)) };
}

/** Removes the folksonomy and the record of its files. Settings and cached results stay. */
export function clearTaggings(db: Database): void {
  for (const table of ["taggings", "users", "resources", "tags", "set_aside_rows", "sources"]) {
    db.exec(`DELETE FROM ${table}`);
  }
}

/** Adds a batch. Returns a 1 for each of its taggings that was new, and the first to be read. */
export async function writeBatch(
  db: Database,
  batch: Batch,
  listeners: Listeners,
): Promise<Uint8Array> {
  const total = KINDS.reduce(
    (sum, kind) => sum + batch.columns[kind].vertices.keys.size,
    batch.length,
  );
  const report = progressEvery(ROWS_PER_PROGRESS, "Storing", total, listeners);
  let done = 0;

  const ids = await byKindInTurn((kind) => {
    const { vertices } = batch.columns[kind];
    const write = isEmpty(db, `${kind}s`) ? insertVertices : mergeVertices;
    return write(db, kind, vertices, (visit) =>
      forEachBreathing(vertices.keys.size, listeners, (vertex) => {
        report(done++);
        visit(vertex);
      }),
    );
  });
  const writer = isEmpty(db, "taggings") ? taggingInserter(db) : taggingMerger(db);
  const add = (user: number, resource: number, tag: number, time: number | null): boolean => {
    report(done++);
    return writer.add(ids.user(user), ids.resource(resource), ids.tag(tag), time);
  };
  const added = await forEachDistinct(batch, add, listeners);
  writer.finish();
  return added;
}

function isEmpty(db: Database, table: string): boolean {
  return db.prepare(`SELECT 1 FROM ${table} LIMIT 1`).get() === undefined;
}

/** The id in the store of a vertex of the batch. */
type IdOf = (vertex: number) => number;

type ForEachVertex = (visit: (vertex: number) => void) => Promise<void>;

/** Fills an empty table, and builds its index afterwards, from sorted keys. */
async function insertVertices(
  db: Database,
  kind: Kind,
  vertices: Vertices,
  forEachVertex: ForEachVertex,
): Promise<IdOf> {
  const index = `${kind}s_by_key`;
  const definition = db.prepare("SELECT sql FROM sqlite_schema WHERE name = ?").pluck().get(index);
  db.exec(`DROP INDEX ${index}`);
  const insert = new BulkInsert(db, `${kind}s`, ["id", "key", "name"]);
  await forEachVertex((vertex) => {
    insert.push(vertex + 1);
    insert.push(vertices.keys.key(vertex));
    insert.push(vertices.name(vertex));
  });
  insert.finish();
  createIndex(db, definition as string);
  return (vertex) => vertex + 1;
}

/** SQLite sorts in runs of its cache's size. Small ones, on a second thread, take half the time. */
function createIndex(db: Database, definition: string): void {
  const cacheSize = db.pragma("cache_size", { simple: true });
  db.exec(`PRAGMA threads = 2; PRAGMA cache_size = -2000; ${definition}`);
  db.pragma(`cache_size = ${cacheSize}`);
}

async function mergeVertices(
  db: Database,
  kind: Kind,
  vertices: Vertices,
  forEachVertex: ForEachVertex,
): Promise<IdOf> {
  const find = db.prepare<[string], number>(`SELECT id FROM ${kind}s WHERE key = ?`).pluck();
  const insert = db.prepare(`INSERT INTO ${kind}s (key, name) VALUES (?, ?)`);
  const rename = db.prepare(
    `UPDATE ${kind}s SET name = @name WHERE id = @id AND name IS NOT @name`,
  );
  const ids = new Int32Array(vertices.keys.size);
  await forEachVertex((vertex) => {
    const key = vertices.keys.key(vertex);
    const name = vertices.name(vertex);
    const id = find.get(key);
    ids[vertex] = id ?? Number(insert.run(key, name).lastInsertRowid);
    if (id !== undefined && name !== null) rename.run({ name, id });
  });
  return (vertex) => ids[vertex];
}

interface TaggingWriter {
  /** Takes each triple once, and says whether it was new to the store. */
  add(user: number, resource: number, tag: number, time: number | null): boolean;
  finish(): void;
}

function taggingInserter(db: Database): TaggingWriter {
  const insert = new BulkInsert(db, "taggings", ["user_id", "resource_id", "tag_id", "time_ms"]);
  return {
    add(user, resource, tag, time) {
      insert.push(user);
      insert.push(resource);
      insert.push(tag);
      insert.push(time);
      return true;
    },
    finish: () => insert.finish(),
  };
}

/** For a table that may hold the triple already. It then keeps the earlier of the two times. */
export function taggingMerger(db: Database): TaggingWriter {
  const insert = db.prepare(
    "INSERT OR IGNORE INTO taggings (user_id, resource_id, tag_id, time_ms) VALUES (?, ?, ?, ?)",
  );
  const backdate = db.prepare(`
    UPDATE taggings SET time_ms = ?
    WHERE user_id = ? AND resource_id = ? AND tag_id = ? AND (time_ms IS NULL OR time_ms > ?)`);
  return {
    add(user, resource, tag, time) {
      if (insert.run(user, resource, tag, time).changes > 0) return true;
      if (time !== null) backdate.run(time, user, resource, tag, time);
      return false;
    },
    finish() {},
  };
}

/** The first thing that is wrong with the file or its references, if any. It reads all of it. */
export function findDamage(db: Database): string | undefined {
  const verdict = String(db.pragma("quick_check(1)", { simple: true }));
  if (verdict !== "ok") return verdict.split("\n").at(-1);
  const dangling = db
    .prepare<[], { table: string; parent: string }>("PRAGMA foreign_key_check")
    .get();
  return (
    dangling && `a row of ${dangling.table} refers to one that is missing from ${dangling.parent}`
  );
}
