import { quoted } from "../../../base/text/wording.ts";
import { byKind, KINDS, type Kind } from "../../../hypergraph/kinds.ts";
import type { Surroundings } from "../format.ts";
import { detectTagList } from "../lists/detect.ts";
import { NAME_FIELDS } from "../lists/literals.ts";
import { NotTaggings } from "../not-taggings.ts";
import type { ReadOptions } from "../options.ts";
import type { RowSink } from "../row-sink.ts";
import {
  describeColumns,
  matchColumns,
  NO_COLUMN,
  settleColumns,
  unmatched,
} from "../table/columns.ts";
import { parseColumnsOption } from "../table/columns-option.ts";
import { authorDoubt, namesIds, namesTagList, ratingAmong } from "../table/headers.ts";
import { WITHOUT } from "../table/refusals.ts";
import { detectTimes } from "../times.ts";
import { findOtherTimes } from "../unused-times.ts";
import { type Field, fieldsOf, valueAt } from "./fields.ts";
import { isObject, type JsonObject } from "./parse.ts";

/** Takes one post. `text` is the post as it stands in the file, where it has a place of its own. */
export type AddPost = (post: unknown, line: number, text?: string) => void;

/** Turns JSON objects into rows. Their fields are named as a table's columns would be. */
export interface Posts {
  choices: Record<string, string>;
  /** `own` is the user that a one-person export names outside its posts. */
  begin(sink: RowSink, surroundings: Surroundings, own?: string): AddPost;
}

/** The kinds for which posts with fields of these names need one, and have none. */
export function missingAmong(names: string[], options: ReadOptions, without?: Kind): Kind[] {
  const chosen = parseColumnsOption(options, without);
  return unmatched(matchColumns(names, chosen), chosen);
}

export function missingKinds(sample: JsonObject[], options: ReadOptions, without?: Kind): Kind[] {
  return missingAmong([...fieldsOf(sample).keys()], options, without);
}

/** `without` is "user" for a format that is known to be one person's. */
export function detectPosts(
  path: string,
  sample: JsonObject[],
  options: ReadOptions,
  without?: "user",
): Posts {
  const known = fieldsOf(sample);
  const [names, paths] = [[...known.keys()], [...known.values()]];
  const chosen = parseColumnsOption(options, without);
  const matches = matchColumns(names, chosen);
  const [missing] = unmatched(matches, chosen);
  if (missing !== undefined) throw noField(path, names, missing);
  const columns = settleColumns(path, names, matches, chosen);
  const fields = byKind((kind) => paths[columns[kind]]);

  const textAt = (post: JsonObject, field: Field | undefined): string => {
    const value = field && valueAt(post, field);
    return typeof value === "string" ? value : JSON.stringify(value ?? null);
  };
  const unused = [...names.keys()].filter((column) => !Object.values(columns).includes(column));
  const other =
    columns.time === undefined && chosen.partial && options.timeFormat !== "none"
      ? findOtherTimes(names, unused, (column) =>
          sample.slice(0, 1000).map((post) => textAt(post, paths[column])),
        )
      : {};
  const timeField: Field | undefined = paths[columns.time ?? other.column ?? NO_COLUMN];
  const times = detectTimes(
    sample.map((post) => textAt(post, timeField)),
    options.timeFormat,
    path,
  );

  const cells = sample.map((post) => keyOf(valueAt(post, fields.tag)) ?? "");
  const list = detectTagList(cells, chosen.tagList || namesTagList(names[columns.tag]), options);
  const tagsOf = (value: unknown): (string | undefined)[] => {
    if (Array.isArray(value)) return value.flat().map(tagOf);
    const cell = tagOf(value);
    return (cell !== undefined && list.split(cell)) || [undefined];
  };
  // As `export --names` writes them.
  const nameFields = KINDS.map((kind): [Kind, Field] => [kind, [`${kind}Name`]]);
  const hasNames = KINDS.every((kind) => names[columns[kind]] === kind && known.has(`${kind}Name`));

  const roles = describeColumns(columns, (column) => names[column]);
  if (timeField) roles.push(`time=${timeField.join(".")}`);
  const doubts = [list.doubt, times.doubt, other.doubt];
  if (!("user" in chosen.roles)) doubts.push(authorDoubt(names, names[columns.user] ?? ""));
  return {
    choices: {
      fields: roles.join(","),
      ...(list.name !== "none" && cells.some(Boolean) ? { "tag separator": list.name } : {}),
      ...(timeField ? { times: times.name } : {}),
    },
    begin(sink, surroundings, own) {
      for (const doubt of doubts) if (doubt) sink.warn(doubt);
      sink.tagsAreIds = namesIds(names[columns.tag]);
      const soleUser = columns.user === NO_COLUMN ? surroundings.soleUser(own) : undefined;
      return (post, line, text) => {
        const setAside = (reason: string): void =>
          sink.setAside(line, reason, text ?? JSON.stringify(post), post === undefined);
        if (!isObject(post)) return setAside("not a JSON object");
        const user = soleUser ?? keyOf(valueAt(post, fields.user));
        const resource = keyOf(valueAt(post, fields.resource));
        const value = valueAt(post, fields.tag);
        if (typeof value === "string" && list.isMissing(value)) return sink.skipUntagged(value);
        const tags = tagsOf(value);
        if (user === undefined || resource === undefined || !tags.every((tag) => tag !== undefined))
          return setAside("a key is neither text nor an exact number");
        const time = times.parse(textAt(post, timeField));
        if (time === undefined) return setAside("the time cannot be read");
        sink.row(user, resource, tags, time, line, text);
        if (!hasNames) return;
        for (const [kind, field] of nameFields) {
          sink.name(kind, keyOf(post[kind]) ?? "", keyOf(valueAt(post, field)) ?? "");
        }
      };
    },
  };
}

function noField(path: string, names: string[], kind: Kind): NotTaggings {
  const isRatings = kind === "tag" && ratingAmong(names) !== undefined;
  return new NotTaggings(
    `${path}: no ${kind} field among ${quoted(names.join(", "), 200)}. ${isRatings ? "Ratings are no folksonomy. " : ""}If it has one, name it: --columns ${kind}=NAME.${kind === "user" ? ` ${WITHOUT.user}` : ""}`,
    `no ${kind} field`,
  );
}

/** A tag may be an object, among others that are plain text. */
function tagOf(value: unknown): string | undefined {
  if (!isObject(value)) return keyOf(value);
  const field = NAME_FIELDS.find((name) => Object.hasOwn(value, name));
  return field === undefined ? undefined : keyOf(value[field]);
}

/** Undefined for what cannot be a key. A number such as 1.2e18 has already lost digits. */
export function keyOf(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  const isExact = typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return isExact || typeof value === "boolean" ? String(value) : undefined;
}
