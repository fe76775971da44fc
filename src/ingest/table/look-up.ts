import type { FileName } from "../files/input-file.ts";
import type { LookUp } from "../format.ts";
import { headerWord } from "./headers.ts";
import { forEachRecord } from "./read-table.ts";
import { type Dialect, sampleRecords } from "./records.ts";

/** A look-up table with a header: keys in the first column, names in the one with a `titles` header. */
export function tableLookUp(
  fileName: FileName,
  dialect: Dialect,
  titles: string[],
): Omit<LookUp, "kind"> {
  return {
    fileName,
    async read(file, name) {
      const header = sampleRecords(file.head.slice(0, 1), dialect)[0]?.fields ?? [];
      const column = header.findIndex((field) => titles.includes(headerWord(field)));
      if (column < 0) return;
      // pandas and R put their own row numbers first, under no name.
      const keys = header[0] === "" ? 1 : 0;
      await forEachRecord(file, dialect, 1, {
        record: (fields) => name(fields[keys] ?? "", fields[column] ?? ""),
        malformed() {},
      });
    },
  };
}
