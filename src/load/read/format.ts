import { readdirSync } from "node:fs";
import { InputError } from "../../base/errors.ts";
import { listed, quoted } from "../../base/text/wording.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import type { Archive } from "./files/archive.ts";
import type { Content } from "./files/content.ts";
import type { FileName } from "./files/input-file.ts";
import type { TextFile } from "./files/text-file.ts";
import type { ReadOptions } from "./options.ts";
import type { RowSink } from "./row-sink.ts";

/** What each file in `formats/` exports as `format`. Nothing else has to be told of a new one. */
export interface Format {
  name: string;
  /** Tried after all others. */
  fallback?: true;
  /** Tried when the user names the columns, and else after the formats that fix their own. */
  takesColumns?: true;
  /** The names of all the neighbouring files that this format may open. */
  companions?: RegExp;
  /** Where those names are common ones: they count only beside a file whose name has this. */
  companionsBeside?: RegExp;
  /** For text. Decides by `file.head`. Undefined if the file is not in this format. */
  recognise?(file: TextFile, options: ReadOptions): Reader | undefined;
  /** For a workbook or database. Undefined, with nothing read, if the file is not in this format. */
  useBook?<T>(
    content: Content,
    archive: Archive | undefined,
    use: (book: Book) => Promise<T>,
  ): Promise<T> | undefined;
}

export interface Reader {
  /** Each guess that was made, in words, to be shown to the user. */
  choices: Record<string, string>;
  lookUps?: LookUp[];
  /** A neighbouring file with the same rows, which is read instead if the load has both. */
  twin?: string;
  /** The other files of the same export, which it is no fault to name along with this one. */
  rest?: RegExp;
  /** A row shows by itself that it is whole, so a last line needs no line end. */
  closesRows?: true;
  read(sink: RowSink, surroundings: Surroundings): Promise<void>;
}

/** What a reader may ask of the load that it is part of. */
export interface Surroundings {
  /** Whose file this is, where its posts do not say: the option, else `own`, else the file's name. */
  soleUser(own: string | undefined): string;
  /** Reads a neighbouring file that the taggings depend on. False if there is none. */
  join(
    fileName: FileName,
    gives: string,
    read: (file: TextFile) => Promise<void>,
  ): Promise<boolean>;
}

/** A neighbouring file that names the vertices of one kind, if it is there. */
export interface LookUp {
  kind: Kind;
  fileName: FileName;
  read(file: TextFile, name: (key: string, name: string) => void): Promise<void>;
}

/** An open workbook or database. */
export interface Book {
  /** What its tables are called. */
  noun: "sheet" | "table";
  tables: BookTable[];
  choices?: Record<string, string>;
}

export interface BookTable {
  name: string;
  /** Read only if the user names it. */
  optional?: boolean;
  /** Every row from the first, a few at a time, with holes for empty cells. It can be called again. */
  rows(signal: AbortSignal): AsyncIterable<string[][]>;
}

/** The formats to try, in order: all of them, or the one that the options ask for. */
export async function loadFormats({ format: wanted, columns }: ReadOptions): Promise<Format[]> {
  const folder = new URL("./formats/", import.meta.url);
  const files = readdirSync(folder).filter((name) => /^[\w-]+\.[jt]s$/.test(name));
  const formats: Format[] = await Promise.all(
    files.sort().map(async (name) => (await import(new URL(name, folder).href)).format),
  );
  const generality = ({ fallback, takesColumns }: Format): number =>
    fallback ? 2 : takesColumns ? 1 : 0;
  formats.sort((a, b) => generality(a) - generality(b));
  if (wanted === undefined) {
    return formats.filter((format) => columns === undefined || format.takesColumns);
  }
  const chosen = formats.filter((format) => format.name === wanted);
  if (chosen.length > 0) return chosen;
  const names = formats.map((format) => format.name);
  throw new InputError(`There is no format ${quoted(wanted)}. Use ${listed(names, "or")}.`);
}
