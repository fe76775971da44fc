import { quoted } from "../text/wording.ts";
import { nestsTooDeep } from "./json/lines.ts";
import { parseJson } from "./json/parse.ts";
import { separatorFrom, separatorName } from "./table/separators.ts";

export interface TagList {
  name: string;
  /** Undefined if the cell is not a list of this style. */
  split(cell: string): string[] | undefined;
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

function splitJson(cell: string): string[] | undefined {
  const list = nestsTooDeep(cell) ? undefined : parseJson(cell.trim() || "[]");
  return Array.isArray(list) && list.every((tag) => typeof tag === "string") ? list : undefined;
}

export function tagList(style: string): TagList {
  if (style === "none" || style === "") return { name: "none", split: (cell) => [cell] };
  if (style === "angle") return { name: style, split: splitAngle };
  if (style === "json") return { name: style, split: splitJson };
  const separator = separatorFrom(style);
  return { name: separatorName(separator), split: (cell) => cell.split(separator) };
}

/** How a column's cells divide into tags. Only a column that `isList` is ever divided unasked. */
export function detectTagList(sample: string[], isList: boolean, asked?: string): TagList {
  if (asked !== undefined) return tagList(asked);
  const cells = sample.filter(Boolean);
  const count = (test: (cell: string) => boolean): number => cells.filter(test).length;
  const most = (test: (cell: string) => boolean): boolean => 2 * count(test) > cells.length;
  const doubted = (style: string, looks: RegExp, what: string, flag: string): TagList => {
    const example = cells.find((cell) => looks.test(cell));
    if (example === undefined) return tagList(style);
    const doubt = `${quoted(example)} was read as one tag. If ${what}, use --tag-separator ${flag}.`;
    return { ...tagList(style), doubt };
  };

  if (!isList) {
    const listLike = /[,|]|></;
    if (!most((cell) => listLike.test(cell))) return tagList("none");
    return doubted("none", listLike, "it is a list", "with its separator");
  }
  if (most((cell) => splitAngle(cell) !== undefined)) return tagList("angle");
  // Python's ['a', 'b'] counts too: such rows are then set aside, not cut up at their commas.
  if (most((cell) => /^\[.*\]$/s.test(cell))) return tagList("json");
  const [[separator, uses]] = [",", "|", ";"]
    .map((mark): [string, number] => [mark, count((cell) => cell.includes(mark))])
    .sort((a, b) => b[1] - a[1]);
  const spaced = most((cell) => cell.includes(" ")) && 10 * uses < cells.length;
  if (uses > 0 && !spaced) return tagList(separator);
  return doubted(separator, / /, "spaces separate tags", "space");
}
