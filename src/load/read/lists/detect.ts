import { quoted } from "../../../base/text/wording.ts";
import { isExactMarker, isMarker } from "../missing.ts";
import type { ReadOptions } from "../options.ts";
import { spacesSeparate } from "./spaced.ts";
import { type Split, type TagList, tagList } from "./styles.ts";

export interface TagColumn extends TagList {
  /** Whether a whole cell says that its row has no tags, as `NULL` does. */
  isMissing(cell: string): boolean;
}

/**
 * The styles in which even one tag has brackets, in the order in which they are tried. Under a
 * singular header, some cell must also have the `sign`, so that a tag such as `[solved]` stays whole.
 */
const ENCLOSED: [style: string, sign: RegExp][] = [
  ["angle", /></],
  ["python", /['",]|\d\s|^[[({]\s*[\])}]$/],
  ["postgres", /[,"]|^\{\}$/],
  ["brackets", /,|^\[\]$/],
];

const STARTS_AS_JSON = /^\[\s*(["\d\]]|\{\s*")/;
const R_VECTOR = /^(c|list)\(\s*("|-?\d+\s*,).*\)$|^(character|integer)\(0\)$/s;
const QUOTED_BAR = /(^|\|)"[^"]*"\||\|"[^"]*"$/;

/** The start of a list that some program has printed. No person begins a tag so. */
export const PRINTED_LIST = /^([[({]u?['"]|c\(")/;

/** How a column's cells divide into tags. `isList` says that its name or the user calls it a list. */
export function detectTagList(
  sample: string[],
  isList: boolean,
  { tagSeparator, asTyped }: Pick<ReadOptions, "tagSeparator" | "asTyped">,
): TagColumn {
  const filled = sample.filter(Boolean);
  const cells = filled.filter((cell) => !isMarker(cell));
  const list =
    tagSeparator === undefined
      ? (printedList(cells, isList) ?? (isList ? separatedList(cells) : singleTags(cells)))
      : tagList(tagSeparator);
  if (asTyped) return { ...list, isMissing: () => false };
  if (ENCLOSED.some(([style]) => style === list.name) || list.name === "json")
    return { ...list, isMissing: (cell) => isMarker(cell) && !list.split(cell) };
  if (list.name === "none") {
    const marker = filled.find(isExactMarker);
    const doubt =
      marker &&
      `${quoted(marker)} was read as a tag. If it means that there is none, use --skip-tags ${quoted(marker)}.`;
    return { doubt, ...list, isMissing: () => false };
  }
  // A word that also stands among other tags is a tag.
  const inLists = new Set(cells.flatMap((cell) => list.split(cell) ?? []).map((tag) => tag.trim()));
  return { ...list, isMissing: (cell) => isExactMarker(cell) && !inLists.has(cell) };
}

function most(cells: string[], test: (cell: string) => boolean): boolean {
  return 2 * cells.filter(test).length > cells.length;
}

/** A style that shows in the cells themselves, whatever the header says. */
function printedList(cells: string[], isList: boolean): TagList | undefined {
  if (cells.some((cell) => R_VECTOR.test(cell))) return vectors(cells);
  const fitting = ENCLOSED.filter(([, sign]) => isList || cells.some((cell) => sign.test(cell)))
    .map(([style]) => tagList(style))
    .map((list) => ({ list, read: cells.filter((cell) => list.split(cell)).length }))
    .filter(({ read }) => 2 * read > cells.length);
  // PostgreSQL's {1,2} is a set in Python too. A cell with single quotes shows which of them wrote it.
  const isPython = cells.some((cell) => /^[^{]|^\{u?'/.test(cell));
  const mostRead = Math.max(...fitting.map(({ read }) => read));
  const best = fitting.filter(({ read }) => read === mostRead).map(({ list }) => list);
  const python = isPython && fitting.find(({ list }) => list.name === "python");
  const list = python && python.read >= 0.9 * mostRead ? python.list : best.at(-1);
  if (list?.name === "python" && cells.every((cell) => STARTS_AS_JSON.test(cell)))
    return tagList("json");
  if (list) return list;
  const quotedBars = cells.filter((cell) => QUOTED_BAR.test(cell)).length;
  const bars = cells.filter((cell) => cell.includes("|")).length;
  if (quotedBars > 0 && 2 * quotedBars >= bars) return tagList("quoted-bar");
  // Lists that cannot be read are then set aside, and not cut up at their commas.
  return most(cells, (cell) => PRINTED_LIST.test(cell)) ? tagList("python") : undefined;
}

/** R shortens the numbers 3, 4 and 5 to `3:5`. Among words, that is a tag such as 16:9. */
function vectors(cells: string[]): TagList {
  const list = tagList("r-vector");
  if (cells.some((cell) => /^(c|list)\(\s*"|^character/.test(cell))) return list;
  const split: Split = (cell) => {
    const [, from, to] = /^(\d{1,9}):(\d{1,9})$/.exec(cell)?.map(Number) ?? [];
    if (from === undefined) return list.split(cell);
    const length = Math.abs(to - from) + 1;
    return length > 1000
      ? undefined
      : Array.from({ length }, (_, i) => String(Math.min(from, to) + i));
  };
  return { ...list, split };
}

function singleTags(cells: string[]): TagList {
  const looksLikeList = (cell: string): boolean => /[,|]|></.test(cell);
  const example = most(cells, looksLikeList) ? cells.find(looksLikeList) : undefined;
  return doubted(tagList("none"), example, "it is a list", "with its separator");
}

/** Lists with the commonest of these separators, or with spaces where the cells show that. */
export function separatedList(cells: string[], marks = [",", "|", ";"]): TagList {
  const [[separator, uses]] = marks
    .map((mark): [string, number] => [mark, cells.filter((cell) => cell.includes(mark)).length])
    .sort((a, b) => b[1] - a[1]);
  const hasSpace = (cell: string): boolean => cell.includes(" ");
  const example = cells.find(hasSpace);
  if (uses === 0 && example !== undefined && spacesSeparate(cells)) {
    const doubt = `${quoted(example)} was read as several tags, since no list has another separator. If it is one tag, use --tag-separator comma.`;
    return { ...tagList("space"), doubt };
  }
  const plain = tagList(separator);
  // The first rows may have had one tag each, or none, and so not have shown the style.
  const [python, vector] = [tagList("python"), tagList("r-vector")];
  const split: Split = (cell) =>
    (PRINTED_LIST.test(cell) && (cell[0] === "c" ? vector : python).split(cell)) ||
    plain.split(cell);
  const isSure = uses > 0 && !(most(cells, hasSpace) && 10 * uses < cells.length);
  return doubted(
    { ...plain, split },
    isSure ? undefined : example,
    "spaces separate tags",
    "space",
  );
}

function doubted(list: TagList, example: string | undefined, what: string, flag: string): TagList {
  if (example === undefined) return list;
  const doubt = `${quoted(example)} was read as one tag. If ${what}, use --tag-separator ${flag}.`;
  return { ...list, doubt };
}
