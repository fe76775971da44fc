// The ways in which one cell can hold several tags.
import { nestsTooDeep } from "../json/lines.ts";
import { parseJson } from "../json/parse.ts";
import { separatorFrom, separatorName } from "../table/separators.ts";
import { BRACKETS, POSTGRES, PYTHON, R, readLiteral, type Syntax } from "./literals.ts";

/** Undefined if the cell is not a list of this style. */
export type Split = (cell: string) => string[] | undefined;

export interface TagList {
  name: string;
  split: Split;
  /** A warning, where the guess could well be wrong. */
  doubt?: string;
}

function splitAngle(cell: string): string[] | undefined {
  const list = cell.trim();
  if (list === "") return [];
  const tags = list.slice(1, -1).split("><");
  const isWhole = list.length > 1 && list.startsWith("<") && list.endsWith(">");
  return isWhole && !tags.some((tag) => /[<>]/.test(tag)) ? tags : undefined;
}

function literal(syntax: Syntax): Split {
  return (cell) => (cell.trim() === "" ? [] : readLiteral(cell, syntax));
}

const splitPython = literal(PYTHON);

/** A list of strings is left to Node's own parser, which is quicker. Python's syntax covers the rest. */
function splitJson(cell: string): string[] | undefined {
  const list = cell.startsWith('["') && !nestsTooDeep(cell) && parseJson(cell);
  return Array.isArray(list) && list.every((tag) => typeof tag === "string")
    ? list
    : splitPython(cell);
}

/** R writes a vector of one as its bare value. */
function splitVector(cell: string): string[] | undefined {
  return readLiteral(cell, R) ?? (/^\s*(c|list)\(\s*["\d]/.test(cell) ? undefined : [cell]);
}

const BAR_ITEM = /\s*(?:"([^"]*(?:""[^"]*)*)"\s*|([^|]*))(\||$)/y;

/** `"a"|"b"`, where an item may lack its quotes. YouTube's data sets have `[none]` for no tags. */
function splitQuotedBar(cell: string): string[] {
  if (cell === "[none]") return [];
  const tags: string[] = [];
  BAR_ITEM.lastIndex = 0;
  for (let item = BAR_ITEM.exec(cell); item; item = item[3] ? BAR_ITEM.exec(cell) : null) {
    tags.push(item[1]?.replaceAll('""', '"') ?? item[2]);
  }
  return tags;
}

const STYLES = new Map<string, Split>([
  ["none", (cell) => [cell]],
  ["angle", splitAngle],
  ["json", splitJson],
  ["python", splitPython],
  ["postgres", literal(POSTGRES)],
  ["brackets", literal(BRACKETS)],
  ["r-vector", splitVector],
  ["quoted-bar", splitQuotedBar],
]);

/** The style of this name, or else lists with this separator. */
export function tagList(style: string): TagList {
  const name = style || "none";
  const split = STYLES.get(name);
  if (split) return { name, split };
  const separator = separatorFrom(style);
  return { name: separatorName(separator), split: (cell) => cell.split(separator) };
}
