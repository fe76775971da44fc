import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Database } from "better-sqlite3";
import type { StoreOptions } from "../../options/common.ts";
import { Store } from "../../store/store.ts";
import { writeAtomically } from "../../text/atomic-file.ts";
import { chunked } from "../../text/chunked.ts";
import { refuseToOverwrite } from "../output-file.ts";

/** Streams lines from one state of a store to a file, or to a stream, which is left open. */
export function writeFromStore(
  store: string,
  out: string | Writable,
  options: StoreOptions,
  lines: (db: Database) => Iterable<string> | Promise<Iterable<string>>,
): Promise<void> {
  return Store.use(store, options, (opened) =>
    opened.read(async (db) => {
      if (typeof out === "string") refuseToOverwrite(store, out);
      const chunks = chunked(await lines(db));
      try {
        await (typeof out === "string"
          ? writeAtomically(out, chunks)
          : pipeline(chunks, out, { end: false }));
      } finally {
        // After a failed write the query is still open, and the store could not be closed.
        chunks.return(undefined);
      }
    }),
  );
}
