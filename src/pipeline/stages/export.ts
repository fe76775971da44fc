import { statSync } from "node:fs";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { InputError } from "../../errors.ts";
import type { ExportFormat } from "../../export/formats.ts";
import { taggingLines } from "../../export/taggings.ts";
import { taggingRows } from "../../store/rows.ts";
import { Store } from "../../store/store.ts";
import { writeAtomically } from "../../text/atomic-file.ts";
import { chunked } from "../../text/chunked.ts";
import { pruneStored, pruningFor, readRaw } from "../folksonomy.ts";
import { checkOptions, type VariantOptions } from "../options.ts";

export interface ExportOptions extends VariantOptions {
  /** Default "csv". */
  format?: ExportFormat;
  /** Add each vertex's name after the keys and the time. Default false. */
  names?: boolean;
}

/** Writes the taggings to a file, or to a stream, which is left open. */
export async function exportTaggings(
  store: string,
  out: string | Writable,
  options: ExportOptions = {},
): Promise<void> {
  checkOptions({ ...options, exportFormat: options.format });
  await Store.use(store, options, async (opened) => {
    if (typeof out === "string" && isSameFile(out, store)) {
      throw new InputError(`${out} is the store itself. Export to another file.`);
    }
    const chunks = opened.stream((db) => {
      const pruned =
        options.variant === "pruned"
          ? pruneStored(db, readRaw(db, options), pruningFor(db, options))
          : undefined;
      const rows = taggingRows(db, pruned?.kept);
      return chunked(taggingLines(rows, options.format ?? "csv", options.names ?? false));
    });
    try {
      await (typeof out === "string"
        ? writeAtomically(out, chunks)
        : pipeline(chunks, out, { end: false }));
    } finally {
      // After a failed write the query is still open, and the store could not be closed.
      chunks.return(undefined);
    }
  });
}

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { throwIfNoEntry: false }));
  return a?.ino === b?.ino && a?.dev === b?.dev;
}
