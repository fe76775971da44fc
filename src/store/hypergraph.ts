import type { Database } from "better-sqlite3";
import { HyperfolkError } from "../base/errors.ts";
import { writeKeyHash } from "../base/hash.ts";
import { BYTES_PER_TAGGING, requireMemory } from "../base/memory.ts";
import { type Listeners, progressEvery } from "../base/progress.ts";
import { counted } from "../base/text/wording.ts";
import {
  adoptColumns,
  MOST_TAGGINGS,
  type Renumbered,
  sharedColumn,
} from "../hypergraph/hypergraph.ts";
import { byKind, type Kind } from "../hypergraph/kinds.ts";
import { scanRows } from "./scan.ts";

export const TAGGINGS = { table: "taggings", key: "user_id, resource_id, tag_id" };

/** The order of taggings in a hypergraph read from the store: that of the table itself. */
export const TAGGING_ORDER = `ORDER BY ${TAGGINGS.key}`;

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
export async function readHypergraph(
  db: Database,
  listeners: Listeners,
  threads = 0,
): Promise<Renumbered> {
  const total = db.prepare("SELECT count(*) FROM taggings").pluck().get() as number;
  checkSize(total, threads);
  const onRow = progressEvery(ROWS_PER_PROGRESS, "Opening", total, listeners);
  const { user, resource, tag } = byKind(() => sharedColumn(total));
  let done = 0;
  const scan = { ...TAGGINGS, columns: TAGGINGS.key };
  await scanRows(db, scan, listeners, (userId: number, resourceId: number, tagId: number) => {
    onRow(done);
    user[done] = userId;
    resource[done] = resourceId;
    tag[done++] = tagId;
  });
  return adoptColumns({ user, resource, tag });
}

/** The hash of each vertex's key. `ids` are the vertices' ids in the store, which rise. */
export async function readKeyHashes(
  db: Database,
  kind: Kind,
  ids: Int32Array,
  listeners: Listeners,
): Promise<Int32Array> {
  const hashes = new Int32Array(2 * ids.length);
  let vertex = 0;
  const scan = { table: `${kind}s`, key: "id", columns: "id, key" };
  await scanRows(db, scan, listeners, (id: number, key: string) => {
    while (ids[vertex] < id) vertex++;
    if (ids[vertex] === id) writeKeyHash(hashes, vertex, key);
  });
  return hashes;
}

/** The time of each tagging in milliseconds, or NaN. */
export async function readTimes(
  db: Database,
  count: number,
  listeners: Listeners,
): Promise<Float64Array> {
  const times = new Float64Array(count);
  let at = 0;
  await scanRows(db, { ...TAGGINGS, columns: "time_ms" }, listeners, (time: number | null) => {
    times[at++] = time ?? Number.NaN;
  });
  return times;
}
