import type { Kind } from "../../hypergraph/kinds.ts";
import type { LookUp } from "../format.ts";
import { headerWord } from "./headers.ts";
import { forEachRecord } from "./read-table.ts";
import { type Dialect, sampleRecords } from "./records.ts";

/** A look-up table with a header: keys in the first column, names in the one with a `titles` header. */
export function tableLookUp(
  kind: Kind,
  fileName: string,
  dialect: Dialect,
  titles: string[],
): LookUp {
  return {
    kind,
    fileName,
    async read(file, name) {
      const header = sampleRecords(file.head.slice(0, 1), dialect)[0]?.fields ?? [];
      const column = header.findIndex((field) => titles.includes(headerWord(field)));
      if (column < 0) return;
      await forEachRecord(file, dialect, 1, {
        record: (fields) => name(fields[0], fields[column] ?? ""),
        malformed() {},
      });
    },
  };
}
