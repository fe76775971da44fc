import { unguardFormula } from "../../text/csv.ts";
import { quoted } from "../../text/wording.ts";
import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";

const HEADER = /^user,resource,tag,time(,userName,resourceName,tagName)?\r?$/;

/** What `export --format csv` writes: a table in which an apostrophe guards would-be formulas. */
export const format: Format = {
  name: "hyperfolk-csv",
  recognise(file, options) {
    if (!HEADER.test(file.head[0])) return undefined;
    let example: string | undefined;
    const reader = tableReader(file, options, (cell) => {
      const text = unguardFormula(cell);
      if (text !== cell) example ??= cell;
      return text;
    });
    return {
      ...reader,
      async read(sink) {
        await reader.read(sink);
        if (example === undefined) return;
        sink.warn(
          `the first apostrophe of keys such as ${quoted(example)} was taken for the guard that "hyperfolk export" adds, and removed. To keep it, use --format table.`,
        );
      },
    };
  },
};
