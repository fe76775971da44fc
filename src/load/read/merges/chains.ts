import { InputError } from "../../../base/errors.ts";
import { listed, quoted, whole } from "../../../base/text/wording.ts";
import type { Merges } from "../../../store/load-buffer/merge-tags.ts";
import type { MergeRow } from "./rows.ts";

const MOST_NAMED = 10;

/**
 * Follows each tag to the end of its chain: with a,b and b,c, both a and b go into c. A row that
 * names one tag twice says nothing. A tag may stand in several rows if all lead to the same end.
 */
export function resolveChains(path: string, allRows: MergeRow[]): Merges {
  const rows = allRows.filter(({ from, to }) => from !== to);
  const firstRows = new Map<string, MergeRow>();
  for (const row of rows) if (!firstRows.has(row.from)) firstRows.set(row.from, row);

  const ends = new Map<string, string>();
  for (const start of firstRows.keys()) {
    const chain = new Set<MergeRow>();
    let tag = start;
    for (let row = firstRows.get(tag); row && !ends.has(tag); row = firstRows.get(tag)) {
      if (chain.has(row)) throw circle(path, [...chain].slice([...chain].indexOf(row)));
      chain.add(row);
      tag = row.to;
    }
    for (const { from } of chain) ends.set(from, ends.get(tag) ?? tag);
  }

  for (const row of rows) {
    if ((ends.get(row.to) ?? row.to) === ends.get(row.from)) continue;
    const first = firstRows.get(row.from) as MergeRow;
    throw new InputError(
      `${path}, lines ${first.line} and ${row.line}: ${quoted(row.from)} is to go both into ${quoted(first.to)} and into ${quoted(row.to)}. Delete one of these rows.`,
    );
  }
  return ends;
}

function circle(path: string, rows: MergeRow[]): InputError {
  const named = rows.slice(0, MOST_NAMED);
  const more = rows.length > named.length ? [`${whole(rows.length - named.length)} more`] : [];
  const lines = listed([...named.map(({ line }) => String(line)), ...more]);
  const tags = [...named.map(({ from }) => quoted(from)), ...more, quoted(rows[0].from)];
  return new InputError(
    `${path}, lines ${lines}: these rows form a circle, ${tags.join(" → ")}. Delete the row that starts with the tag that you want to keep.`,
  );
}
