import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Database } from "better-sqlite3";
import { breathing, untilAborted } from "../base/cancellation.ts";
import { writeAtomically } from "../base/files/atomic-file.ts";
import { chunked } from "../base/files/chunked.ts";
import { refuseToOverwrite } from "../base/files/output-file.ts";
import type { Listeners } from "../base/progress.ts";
import { TEXT } from "../options/checks.ts";
import type { StoreOptions } from "../options/common.ts";
import { checkArgument } from "../options/resolve.ts";
import { Store } from "../store/store.ts";

/** Streams lines from one state of a store to a file, or to a stream, which is left open. */
export async function writeFromStore(
  store: string,
  out: string | Writable,
  options: StoreOptions,
  lines: (db: Database) => Iterable<string> | Promise<Iterable<string>>,
): Promise<void> {
  if (typeof out === "string") checkArgument("out", out, TEXT);
  return Store.use(store, options, (opened) =>
    opened.read(async (db) => {
      if (typeof out === "string") refuseToOverwrite(store, out);
      await writeLines(out, await lines(db), options);
    }),
  );
}

/** Writes to a file, all or nothing, or to a stream, which is left open. */
export async function writeLines(
  out: string | Writable,
  lines: Iterable<string>,
  listeners: Listeners,
): Promise<void> {
  const chunks = chunked(lines);
  try {
    await (typeof out === "string"
      ? writeAtomically(out, breathing(chunks, listeners))
      : untilAborted(pipeline(breathing(chunks, listeners), out, { end: false }), listeners));
  } finally {
    // After a failed write the query that gives the lines is still open, and would hold the store.
    chunks.return(undefined);
  }
}
