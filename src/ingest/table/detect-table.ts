import { KINDS } from "../../hypergraph/kinds.ts";
import type { TextFile } from "../files/text-file.ts";
import type { Reader } from "../format.ts";
import type { ReadOptions } from "../options.ts";
import { detectTagList } from "../tag-lists.ts";
import { detectTimes } from "../times.ts";
import { parseColumnsOption } from "./columns-option.ts";
import { namesTagList } from "./headers.ts";
import { type Layout, readTable } from "./read-table.ts";
import { separatorName } from "./separators.ts";
import { detectShape } from "./shape.ts";

/** A reader for any delimited table. A format that knows better than detection passes `known`. */
export function tableReader(
  file: TextFile,
  options: ReadOptions,
  known: Partial<Layout> = {},
): Reader {
  const chosen = parseColumnsOption(options.columns);
  const { sample, ...shape } = detectShape(file, options, chosen);
  const { columns, header } = shape;
  const cells = (column: number): string[] =>
    sample.flatMap((fields) => (fields.length >= shape.width ? [fields[column]] : []));
  const label = (column: number): string => header?.[column] || String(column + 1);

  const isList = chosen.tagList || namesTagList(header?.[columns.tag] ?? "");
  const tags = detectTagList(cells(columns.tag), isList, options.tagSeparator);
  const timeColumn = options.timeFormat === "none" ? undefined : columns.time;
  const times =
    timeColumn === undefined
      ? undefined
      : detectTimes(
          cells(timeColumn).filter((cell) => cell !== header?.[timeColumn]),
          options.timeFormat,
          file.path,
        );
  const layout: Layout = {
    ...shape,
    tags: tags.split,
    time: (fields) => (times ? times.parse(fields[timeColumn as number]) : Number.NaN),
    ...known,
  };

  const roles = KINDS.map((kind) => `${kind}=${label(columns[kind])}`);
  if (timeColumn !== undefined) roles.push(`time=${label(timeColumn)}`);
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
