import { byKind, KINDS } from "../../hypergraph/kinds.ts";
import { quoted } from "../../text/wording.ts";
import type { Format } from "../format.ts";
import { NotTaggings } from "../not-taggings.ts";
import { matchColumns, settleColumns } from "../table/columns.ts";
import { parseColumnsOption } from "../table/columns-option.ts";
import { namesTagList } from "../table/headers.ts";
import { detectTagList } from "../tag-lists.ts";
import { detectTimes } from "../times.ts";

type Post = Record<string, unknown>;

function parsePost(line: string): Post | undefined {
  if (!line.trimStart().startsWith("{")) return undefined;
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** Undefined for what cannot be a key. Parsing has already changed the digits of other numbers. */
function keyOf(value: unknown): string | undefined {
  if (value === null || value === undefined) return "";
  return typeof value === "string" || Number.isSafeInteger(value) ? String(value) : undefined;
}

function cellOf(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value ?? null);
}

/** JSON Lines: one object a line, whose fields are named as a table's columns would be. */
export const format: Format = {
  name: "jsonl",
  takesColumns: true,
  recognise(file, options) {
    const posts = file.head.map(parsePost).filter((post) => post !== undefined);
    const lines = file.head.filter((line) => line.trim() !== "");
    if (2 * posts.length < lines.length || posts.length === 0) return undefined;
    const names = [...new Set(posts.flatMap((post) => Object.keys(post)))];
    const chosen = parseColumnsOption(options.columns);
    const matches = matchColumns(names, chosen);
    const missing = KINDS.find((kind) => matches[kind].length === 0);
    if (missing !== undefined) {
      throw new NotTaggings(
        `${file.path}: no ${missing} field among ${quoted(names.join(", "), 200)}. If it has one, name it: --columns ${missing}=NAME.`,
        `no ${missing} field`,
      );
    }
    const columns = settleColumns(file.path, names, matches, chosen);
    const fields = byKind((kind) => names[columns[kind]]);
    const timeField = columns.time === undefined ? undefined : names[columns.time];
    const timeCell = (post: Post): string =>
      timeField === undefined ? "" : cellOf(post[timeField]);
    const times = detectTimes(posts.map(timeCell), options.timeFormat, file.path);
    const tagCells = posts.map((post) => keyOf(post[fields.tag]) ?? "");
    const list = detectTagList(
      tagCells,
      chosen.tagList || namesTagList(fields.tag),
      options.tagSeparator,
    );
    const tagsOf = (value: unknown): (string | undefined)[] => {
      if (Array.isArray(value)) return value.map(keyOf);
      const cell = keyOf(value);
      return (cell !== undefined && list.split(cell)) || [undefined];
    };

    const roles = KINDS.map((kind) => `${kind}=${fields[kind]}`);
    if (timeField !== undefined) roles.push(`time=${timeField}`);
    return {
      choices: {
        fields: roles.join(","),
        ...(timeField === undefined ? {} : { times: times.name }),
      },
      read(sink) {
        for (const doubt of [list.doubt, times.doubt]) if (doubt) sink.warn(doubt);
        return file.forEachLine((line, number) => {
          if (line.trim() === "") return;
          const post = parsePost(line);
          if (post === undefined) return sink.setAside(number, "not a JSON object", line);
          const keys = [keyOf(post[fields.user]), keyOf(post[fields.resource])].concat(
            tagsOf(post[fields.tag]),
          );
          if (!keys.every((key) => key !== undefined)) {
            return sink.setAside(number, "a key is neither text nor an integer below 2^53", line);
          }
          const time = times.parse(timeCell(post));
          if (time === undefined) return sink.setAside(number, "the time cannot be read", line);
          sink.row(keys[0], keys[1], keys.slice(2), time);
        });
      },
    };
  },
};
