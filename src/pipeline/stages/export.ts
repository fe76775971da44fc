import type { Writable } from "node:stream";
import type { ExportFormat } from "../../export/formats.ts";
import { taggingLines } from "../../export/taggings.ts";
import type { VariantOptions } from "../../options/common.ts";
import { taggingRows } from "../../store/rows.ts";
import { checkOptions } from "../options.ts";
import { Stored } from "../stored.ts";
import { writeFromStore } from "./output.ts";

export interface ExportOptions extends VariantOptions {
  /** Default "csv". */
  format?: ExportFormat;
  /** Add each vertex's name after the keys and the time. HIF always has them. Default false. */
  names?: boolean;
}

/** Writes the taggings to a file, or to a stream, which is left open. */
export async function exportTaggings(
  store: string,
  out: string | Writable,
  options: ExportOptions = {},
): Promise<void> {
  checkOptions({ ...options, exportFormat: options.format });
  await writeFromStore(store, out, options, async (db) => {
    const pruned =
      options.variant === "pruned" ? await (await Stored.readAll(db, options)).pruned() : undefined;
    const { format = "csv", names = false } = options;
    return taggingLines(() => taggingRows(db, pruned?.kept), format, names);
  });
}
