import { KINDS, type Kind } from "../../../hypergraph/kinds.ts";
import type { TextFile } from "../files/text-file.ts";
import type { LookUp, Reader, Surroundings } from "../format.ts";
import { detectTagList } from "../lists/detect.ts";
import type { ReadOptions } from "../options.ts";
import type { RowSink } from "../row-sink.ts";
import { describeColumns, NO_COLUMN } from "./columns.ts";
import { parseColumnsOption } from "./columns-option.ts";
import { escapesDoubt } from "./escapes.ts";
import { authorDoubt, headerWord, namesIds, namesTagList } from "./headers.ts";
import type { Layout, Owners } from "./layout.ts";
import { readTable } from "./read-table.ts";
import { separatorName } from "./separators.ts";
import { detectShape } from "./shape.ts";
import { detectTimeColumns } from "./time-columns.ts";
import { typedKeys } from "./typed-keys.ts";

/** What a format knows of its table beforehand. Columns go by their `headerWord`. */
export interface Known extends Partial<Pick<Layout, "restore" | "aligned">> {
  /** For a column of keys, the column that has their names. */
  names?: Record<string, string>;
  /** For a column of keys, the file that has their names. */
  lookUps?: Record<string, Omit<LookUp, "kind">>;
  /** The table needs no column of users, since this finds them. */
  owners?(surroundings: Surroundings, sink: RowSink): Promise<Owners>;
}

/** The `owners` of one person's export. */
export async function soleOwner(surroundings: Surroundings): Promise<Owners> {
  const owner = { user: surroundings.soleUser(undefined), time: Number.NaN };
  return () => owner;
}

/** A reader for any delimited table. */
export function tableReader(file: TextFile, options: ReadOptions, known: Known = {}): Reader {
  const { restore = (cell) => cell, aligned = false, owners = soleOwner } = known;
  const chosen = parseColumnsOption(options, known.owners && "user");
  const shape = detectShape(file, options, chosen, aligned);
  const { columns, header, sample } = shape;
  const label = (column: number): string => header?.[column] || String(column + 1);
  const words = header?.map(headerWord) ?? [];
  /** What the format knows of a column holds for whichever kind that column has become. */
  const forKinds = <T>(byWord: Record<string, T> = {}): [Kind, T][] =>
    KINDS.filter((kind) => Object.hasOwn(byWord, words[columns[kind]])).map((kind) => [
      kind,
      byWord[words[columns[kind]]],
    ]);

  const tagHeader = header?.[columns.tag] ?? "";
  const tags = detectTagList(
    sample.map((fields) => restore(fields[columns.tag] ?? "")),
    chosen.tagList || namesTagList(tagHeader),
    // RecBole's headers declare a list.
    /:token_seq$/i.test(tagHeader)
      ? { ...options, tagSeparator: options.tagSeparator ?? "space" }
      : options,
  );
  const keys = {
    user: typedKeys("user", shape, chosen),
    resource: typedKeys("resource", shape, chosen),
  };
  const { times, doubt } = detectTimeColumns(shape, options.timeFormat, chosen.partial, file.path);
  const layout: Layout = {
    ...shape,
    userIn: keys.user.keyIn,
    resourceIn: keys.resource.keyIn,
    tags,
    times,
    restore,
    verbatim:
      tags.name === "none" &&
      !known.restore &&
      (keys.user.column ?? keys.resource.column) === undefined,
    aligned,
    names: forKinds(known.names).map(([kind, word]) => [kind, words.indexOf(word)]),
  };

  const roles = describeColumns(columns, (column, kind) => {
    const types = kind === "tag" ? undefined : keys[kind].column;
    return types === undefined ? label(column) : `${label(types)}:${label(column)}`;
  });
  if (times) roles.push(`time=${times.columns.map(label).join("+")}`);
  const doubts = [tags.doubt, doubt, keys.user.doubt, keys.resource.doubt];
  if (header && !("user" in chosen.roles))
    doubts.push(authorDoubt(header, header[columns.user] ?? ""));
  if (shape.dialect.separator === "\t" && !known.restore)
    doubts.push(
      escapesDoubt(sample.flatMap((row) => KINDS.map((kind) => row[columns[kind]] ?? ""))),
    );
  return {
    choices: {
      separator: separatorName(shape.dialect.separator),
      ...(shape.dialect.quoting ? {} : { quoting: "none" }),
      ...(shape.dialect.escapedQuotes ? { quoting: "with backslashes" } : {}),
      ...(header && shape.linesBefore === 1
        ? {}
        : { header: header ? `on line ${shape.linesBefore}` : "none" }),
      // Parquet goes by this too: it reads only the columns that are named here.
      columns: roles.join(","),
      ...shape.choices,
      ...(tags.name === "none" ? {} : { "tag separator": tags.name }),
      ...(times ? { times: times.name } : {}),
    },
    lookUps: forKinds(known.lookUps).map(([kind, lookUp]) => ({ ...lookUp, kind })),
    async read(sink, surroundings) {
      const ownerOf = columns.user === NO_COLUMN ? await owners(surroundings, sink) : undefined;
      for (const doubt of doubts) if (doubt) sink.warn(doubt);
      sink.tagsAreIds = namesIds(tagHeader);
      return readTable(file, layout, sink, ownerOf);
    },
  };
}
