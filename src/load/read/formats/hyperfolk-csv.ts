import { unguardFormula } from "../../../base/files/csv.ts";
import { quoted } from "../../../base/text/wording.ts";
import { KINDS } from "../../../hypergraph/kinds.ts";
import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";

const HEADER = /^user,resource,tag,time(,userName,resourceName,tagName)?\r?$/;

/** What `export --format csv` writes: a table in which an apostrophe guards would-be formulas. */
export const format: Format = {
  name: "hyperfolk-csv",
  takesColumns: true,
  recognise(file, options) {
    const header = HEADER.exec(file.head[0]);
    if (!header) return undefined;
    let example: string | undefined;
    const restore = (cell: string): string => {
      const text = unguardFormula(cell);
      if (text !== cell) example ??= cell;
      return text;
    };
    const names = header[1] ? Object.fromEntries(KINDS.map((kind) => [kind, `${kind}name`])) : {};
    const reader = tableReader(file, options, { restore, names });
    return {
      ...reader,
      async read(sink, surroundings) {
        await reader.read(sink, surroundings);
        if (example === undefined) return;
        sink.warn(
          `the first apostrophe of keys such as ${quoted(example)} was taken for the guard that "hyperfolk export" adds, and removed. To keep it, use --format table.`,
        );
      },
    };
  },
};
