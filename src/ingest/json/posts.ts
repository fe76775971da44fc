import { byKind, KINDS, type Kind } from "../../hypergraph/kinds.ts";
import { quoted } from "../../text/wording.ts";
import { NotTaggings } from "../not-taggings.ts";
import type { ReadOptions } from "../options.ts";
import type { RowSink } from "../row-sink.ts";
import { matchColumns, settleColumns } from "../table/columns.ts";
import { parseColumnsOption } from "../table/columns-option.ts";
import { namesTagList, ratingAmong } from "../table/headers.ts";
import { detectTagList } from "../tag-lists.ts";
import { detectTimes } from "../times.ts";
import { type Field, fieldsOf, valueAt } from "./fields.ts";
import { isObject, type JsonObject } from "./parse.ts";

/** Turns JSON objects into rows. Their fields are named as a table's columns would be. */
export interface Posts {
  choices: Record<string, string>;
  doubts: string[];
  add(post: unknown, line: number, text: string, sink: RowSink): void;
}

/** The kinds for which the posts have no field. */
export function missingKinds(sample: JsonObject[], options: ReadOptions): Kind[] {
  const matches = matchColumns([...fieldsOf(sample).keys()], parseColumnsOption(options.columns));
  return KINDS.filter((kind) => matches[kind].length === 0);
}

export function detectPosts(path: string, sample: JsonObject[], options: ReadOptions): Posts {
  const known = fieldsOf(sample);
  const names = [...known.keys()];
  const [missing] = missingKinds(sample, options);
  if (missing !== undefined) {
    const isRatings = missing === "tag" && ratingAmong(names) !== undefined;
    throw new NotTaggings(
      `${path}: no ${missing} field among ${quoted(names.join(", "), 200)}. ${isRatings ? "Ratings are no folksonomy. " : ""}If it has one, name it: --columns ${missing}=NAME.`,
      `no ${missing} field`,
    );
  }
  const chosen = parseColumnsOption(options.columns);
  const columns = settleColumns(path, names, matchColumns(names, chosen), chosen);
  const paths = [...known.values()];
  const fields = byKind((kind) => paths[columns[kind]]);
  const timeField = columns.time === undefined ? undefined : paths[columns.time];
  const timeCell = (post: JsonObject): string => {
    const value = timeField && valueAt(post, timeField);
    return typeof value === "string" ? value : JSON.stringify(value ?? null);
  };
  const times = detectTimes(sample.map(timeCell), options.timeFormat, path);
  const list = detectTagList(
    sample.map((post) => keyOf(valueAt(post, fields.tag)) ?? ""),
    chosen.tagList || namesTagList(names[columns.tag]),
    options.tagSeparator,
  );
  const tagsOf = (value: unknown): (string | undefined)[] => {
    if (Array.isArray(value)) return value.map(keyOf);
    const cell = keyOf(value);
    return (cell !== undefined && list.split(cell)) || [undefined];
  };
  // As `export --names` writes them.
  const nameFields = KINDS.map((kind): [Kind, Field] => [kind, [`${kind}Name`]]);
  const hasNames = KINDS.every((kind) => names[columns[kind]] === kind && known.has(`${kind}Name`));

  const roles = KINDS.map((kind) => `${kind}=${names[columns[kind]]}`);
  if (timeField) roles.push(`time=${timeField.join(".")}`);
  const isSplit = list.name !== "none" && sample.some((post) => keyOf(valueAt(post, fields.tag)));
  return {
    choices: {
      fields: roles.join(","),
      ...(isSplit ? { "tag separator": list.name } : {}),
      ...(timeField ? { times: times.name } : {}),
    },
    doubts: [list.doubt, times.doubt].filter((doubt) => doubt !== undefined),
    add(post, line, text, sink) {
      if (!isObject(post)) return sink.setAside(line, "not a JSON object", text);
      const user = keyOf(valueAt(post, fields.user));
      const resource = keyOf(valueAt(post, fields.resource));
      const tags = tagsOf(valueAt(post, fields.tag));
      if (user === undefined || resource === undefined || !tags.every((tag) => tag !== undefined)) {
        return sink.setAside(line, "a key is neither text nor an exact number", text);
      }
      const time = times.parse(timeCell(post));
      if (time === undefined) return sink.setAside(line, "the time cannot be read", text);
      sink.row(user, resource, tags, time, line, text);
      if (!hasNames) return;
      for (const [kind, field] of nameFields) {
        sink.name(kind, keyOf(post[kind]) ?? "", keyOf(valueAt(post, field)) ?? "");
      }
    },
  };
}

/** Undefined for what cannot be a key. A number such as 1.2e18 has already lost digits. */
export function keyOf(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  const isExact = typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return isExact || typeof value === "boolean" ? String(value) : undefined;
}
