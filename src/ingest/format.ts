import { readdirSync } from "node:fs";
import { InputError } from "../errors.ts";
import type { Kind } from "../hypergraph/kinds.ts";
import { listed, quoted } from "../text/wording.ts";
import type { TextFile } from "./files/text-file.ts";
import type { ReadOptions } from "./options.ts";
import type { RowSink } from "./row-sink.ts";

/** What each file in `formats/` exports as `format`. Nothing else has to be told of a new one. */
export interface Format {
  name: string;
  /** Tried after all others. */
  fallback?: true;
  /** Tried when the user names the columns, which the other formats fix for themselves. */
  takesColumns?: true;
  /** Decides by `file.head`. Undefined if the file is not in this format. */
  recognise(file: TextFile, options: ReadOptions): Reader | undefined;
}

export interface Reader {
  /** Each guess that was made, in words, to be shown to the user. */
  choices: Record<string, string>;
  lookUps?: LookUp[];
  /** A neighbouring file with the same rows, which is read instead if both are in a folder. */
  twin?: string;
  read(sink: RowSink): Promise<void>;
}

/** A neighbouring file that names the vertices of one kind, if it is there. */
export interface LookUp {
  kind: Kind;
  fileName: string;
  read(file: TextFile, name: (key: string, name: string) => void): Promise<void>;
}

/** The formats to try, in order: all of them, or the one that the options ask for. */
export async function loadFormats({ format: wanted, columns }: ReadOptions): Promise<Format[]> {
  const folder = new URL("./formats/", import.meta.url);
  const files = readdirSync(folder).filter((name) => /^[\w-]+\.[jt]s$/.test(name));
  const formats: Format[] = await Promise.all(
    files.sort().map(async (name) => (await import(new URL(name, folder).href)).format),
  );
  formats.sort((a, b) => Number(a.fallback ?? false) - Number(b.fallback ?? false));
  if (wanted === undefined) {
    return formats.filter((format) => columns === undefined || format.takesColumns);
  }
  const chosen = formats.filter((format) => format.name === wanted);
  if (chosen.length > 0) return chosen;
  const names = formats.map((format) => format.name);
  throw new InputError(`There is no format ${quoted(wanted)}. Use ${listed(names, "or")}.`);
}
