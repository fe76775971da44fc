import { KINDS } from "../../hypergraph/kinds.ts";
import type { TextFile } from "../files/text-file.ts";
import type { Reader } from "../format.ts";
import type { ReadOptions } from "../options.ts";
import { detectTagList } from "../tag-lists.ts";
import { parseColumnsOption } from "./columns-option.ts";
import { namesTagList } from "./headers.ts";
import type { Layout } from "./layout.ts";
import { readTable } from "./read-table.ts";
import { separatorName } from "./separators.ts";
import { detectShape } from "./shape.ts";
import { detectTimeColumns } from "./time-columns.ts";

/** What a format knows of its table beforehand. */
export type Known = Partial<Pick<Layout, "restore" | "aligned" | "names">>;

/** A reader for any delimited table. */
export function tableReader(
  file: TextFile,
  options: ReadOptions,
  { restore, aligned = false, names = [] }: Known = {},
): Reader {
  const chosen = parseColumnsOption(options.columns);
  const shape = detectShape(file, options, chosen);
  const { columns, header, sample } = shape;
  const label = (column: number): string => header?.[column] || String(column + 1);

  const tagHeader = header?.[columns.tag] ?? "";
  const tags = detectTagList(
    sample.map((fields) => fields[columns.tag] ?? ""),
    chosen.tagList || namesTagList(tagHeader),
    // RecBole's headers declare a list.
    options.tagSeparator ?? (/:token_seq$/i.test(tagHeader) ? "space" : undefined),
  );
  const times = detectTimeColumns(shape, options.timeFormat, file.path);
  const layout: Layout = {
    ...shape,
    tags: tags.split,
    times,
    restore: restore ?? ((cell) => cell),
    verbatim: tags.name === "none" && !restore,
    aligned,
    names,
  };

  const roles = KINDS.map((kind) => `${kind}=${label(columns[kind])}`);
  if (times) roles.push(`time=${times.columns.map(label).join("+")}`);
  return {
    choices: {
      separator: separatorName(shape.dialect.separator),
      ...(shape.dialect.quoting ? {} : { quoting: "none" }),
      ...(header && shape.linesBefore === 1
        ? {}
        : { header: header ? `on line ${shape.linesBefore}` : "none" }),
      columns: roles.join(","),
      ...(tags.name === "none" ? {} : { "tag separator": tags.name }),
      ...(times ? { times: times.name } : {}),
    },
    read(sink) {
      for (const doubt of [tags.doubt, times?.doubt]) if (doubt) sink.warn(doubt);
      return readTable(file, layout, sink);
    },
  };
}
