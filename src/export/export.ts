import type { Writable } from "node:stream";
import { resolveOptions } from "../options/resolve.ts";
import { taggingRows } from "../store/rows.ts";
import { Stored } from "../view/stored.ts";
import { formatOfFile } from "./formats.ts";
import type { ExportOptions } from "./options.ts";
import { EXPORT } from "./options.ts";
import { writeFromStore } from "./output.ts";
import { taggingLines } from "./taggings.ts";

/** Writes the taggings to a file, or to a stream, which is left open. */
export async function exportTaggings(
  store: string,
  out: string | Writable,
  options: ExportOptions = {},
): Promise<void> {
  resolveOptions(EXPORT, options);
  const suggested = typeof out === "string" && !options.format && formatOfFile(out);
  if (suggested && suggested !== "csv") {
    options.onWarning?.(
      `${out} is written as CSV, since exportTaggings does not go by a file's ending. Give the option format: "${suggested}", or format: "csv" if CSV is meant.`,
    );
  }
  await writeFromStore(store, out, options, async (db) => {
    const pruned =
      options.variant === "pruned" ? await (await Stored.readAll(db, options)).pruned() : undefined;
    const { format = "csv", names = false } = options;
    return taggingLines(() => taggingRows(db, pruned?.kept), format, names);
  });
}
