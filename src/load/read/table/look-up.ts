import type { FileName } from "../files/input-file.ts";
import type { LookUp } from "../format.ts";
import { dialectOfHeader } from "./dialects.ts";
import { headerWord } from "./headers.ts";
import { forEachRecord } from "./read-table.ts";
import { type Dialect, sampleRecords } from "./records.ts";

/**
 * A look-up table with a header: keys in the first column, names in the one with a `titles` header.
 * Without a `known` dialect, its header shows the separator.
 */
export function tableLookUp(
  fileName: FileName,
  known: Dialect | undefined,
  titles: string[],
): Omit<LookUp, "kind"> {
  return {
    fileName,
    async read(file, name) {
      const dialect = known ?? dialectOfHeader(file);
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

/** The table of tags that a database has beside a table of their ids. */
export const TAGS_TABLE = /^[Tt]ags\.[ct]sv$/;
export const TAG_NAMES = tableLookUp(TAGS_TABLE, undefined, ["name", "tagname", "tag", "label"]);
