import type { Database } from "better-sqlite3";
import { HyperfolkError } from "../errors.ts";
import { writeKeyHash } from "../hypergraph/hash.ts";
import {
  adoptColumns,
  MOST_TAGGINGS,
  type Renumbered,
  sharedColumn,
} from "../hypergraph/hypergraph.ts";
import { byKind, type Kind } from "../hypergraph/kinds.ts";
import { BYTES_PER_TAGGING, requireMemory } from "../memory.ts";
import { type Listeners, progressEvery } from "../progress.ts";
import { counted } from "../text/wording.ts";

/** The order of taggings in a hypergraph read from the store: that of the table itself. */
export const TAGGING_ORDER = "ORDER BY user_id, resource_id, tag_id";

const ROWS_PER_PROGRESS = 1 << 18;

function checkSize(taggings: number, threads: number): void {
  const work = `Analysing ${counted(taggings, "tagging")}${threads > 1 ? ` on ${threads} threads` : ""}`;
  if (taggings > MOST_TAGGINGS)
    throw new HyperfolkError(`${work} is beyond hyperfolk. Make a store of a part of them.`);
  const { analysis, eachThread } = BYTES_PER_TAGGING;
  const fix = `Use ${threads > 1 ? "fewer --threads, " : ""}a store of a part of them, or a larger machine.`;
  requireMemory(taggings * (analysis + threads * eachThread), work, fix);
}

/** The stored taggings, to be analysed on `threads`. `origin` holds each vertex's id in the store. */
export function readHypergraph(db: Database, listeners: Listeners, threads = 0): Renumbered {
  const total = db.prepare("SELECT count(*) FROM taggings").pluck().get() as number;
  checkSize(total, threads);
  const onRow = progressEvery(ROWS_PER_PROGRESS, "Opening", total, listeners);
  const { user, resource, tag } = byKind(() => sharedColumn(total));
  let done = 0;
  // SQLite calling a function for each row is five times as fast as iterating, which makes arrays.
  db.function("visit_tagging", { directOnly: true }, (userId, resourceId, tagId) => {
    onRow(done);
    user[done] = userId as number;
    resource[done] = resourceId as number;
    tag[done++] = tagId as number;
    return 0;
  });
  db.prepare(
    `SELECT 1 FROM taggings WHERE visit_tagging(user_id, resource_id, tag_id) ${TAGGING_ORDER}`,
  ).get();
  return adoptColumns({ user, resource, tag });
}

/** The hash of each vertex's key. `ids` are the vertices' ids in the store, which rise. */
export function readKeyHashes(db: Database, kind: Kind, ids: Int32Array): Int32Array {
  const hashes = new Int32Array(2 * ids.length);
  let vertex = 0;
  db.function("visit_key", { directOnly: true }, (id, key) => {
    while (ids[vertex] < (id as number)) vertex++;
    if (ids[vertex] === id) writeKeyHash(hashes, vertex, key as string);
    return 0;
  });
  db.prepare(`SELECT 1 FROM ${kind}s NOT INDEXED WHERE visit_key(id, key) ORDER BY id`).get();
  return hashes;
}

/** The time of each tagging in milliseconds, or NaN. */
export function readTimes(db: Database, count: number): Float64Array {
  const times = new Float64Array(count);
  let at = 0;
  db.function("visit_time", { directOnly: true }, (time) => {
    times[at++] = (time as number | null) ?? Number.NaN;
    return 0;
  });
  db.prepare(`SELECT 1 FROM taggings WHERE visit_time(time_ms) ${TAGGING_ORDER}`).get();
  return times;
}
