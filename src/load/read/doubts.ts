import { quoted } from "../../base/text/wording.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import type { Batch } from "../../store/load-buffer/batch.ts";
import type { Tally } from "../../store/load-buffer/source.ts";
import { isRounded } from "./ids/numbers.ts";
import { PRINTED_LIST } from "./lists/detect.ts";

const SAMPLE = 2000;
/** Fewer taggings than this show no pattern. */
const FEWEST = 20;

const NUMBER = /^-?\d+([.,]\d+)?$/;

/** Warnings about a file whose rows could be read, but do not look like taggings. */
export function doubtsAbout(batch: Batch, { from, to }: Tally, tagsAreIds: boolean): string[] {
  const count = Math.min(to - from, SAMPLE);
  const distinct = (kind: Kind): string[] => {
    const { numbers, vertices } = batch.columns[kind];
    const spread = (_: unknown, i: number): number =>
      numbers[from + Math.floor((i * (to - from)) / count)];
    return [...new Set(Array.from({ length: count }, spread))].map((vertex) =>
      vertices.keys.key(vertex),
    );
  };
  const doubts: string[] = [];
  for (const kind of ["user", "resource"] as const) {
    const rounded = distinct(kind).find(isRounded);
    if (rounded === undefined) continue;
    doubts.push(
      `the ${kind} ${quoted(rounded)} looks like a long id that a spreadsheet or pandas has rounded, which merges ${kind}s. Export the data again, with that column as text.`,
    );
  }
  const tags = distinct("tag");
  const list = tags.find((tag) => PRINTED_LIST.test(tag));
  if (list !== undefined && /[\])}]$/.test(list)) {
    doubts.push(
      `the tag ${quoted(list)} looks like a list. If it is one, name its style, as in --tag-separator python.`,
    );
  }
  const isScore = (tag: string): boolean => NUMBER.test(tag) && Number.parseFloat(tag) <= 10;
  if (!tagsAreIds && count >= FEWEST && 2 * tags.length <= count && tags.every(isScore)) {
    doubts.push(
      `its tags are small numbers (${tags.slice(0, 5).join(", ")}), which look like ratings. If they are, this is no folksonomy. If another column has the tags, name it with --columns.`,
    );
  } else if (
    count >= FEWEST &&
    tags.every((tag) => /^(1\d{9}(\d{3})?|\d{4}-\d\d-\d\d.*)$/.test(tag))
  ) {
    doubts.push(
      `its tags look like times (${tags[0]}). If they are, this is no folksonomy. If another column has the tags, name it with --columns.`,
    );
  }
  return doubts;
}
