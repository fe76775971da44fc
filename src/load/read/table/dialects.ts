import type { TextFile } from "../files/text-file.ts";
import type { ReadOptions } from "../options.ts";
import { type Dialect, sampleRecords } from "./records.ts";
import { COMMON_SEPARATORS, separatorFrom } from "./separators.ts";

/** Excel's first line, "sep=;". */
export function declaredSeparator(file: TextFile): string | undefined {
  return /^"?sep=(.)"?\r?$/i.exec(file.head[0])?.[1];
}

/** For a table whose first line is known to be its header. */
export function dialectOfHeader({ head }: TextFile): Dialect {
  return { separator: /[,\t;|]/.exec(head[0])?.[0] ?? ",", quoting: true };
}

/** The dialects to try, the likeliest first. */
export function possibleDialects(file: TextFile, options: ReadOptions): Dialect[] {
  const known = options.separator ? separatorFrom(options.separator) : declaredSeparator(file);
  const quoting = options.quoting ?? true;
  if (known !== undefined) return [withQuotingOf(file, { separator: known, quoting })];
  // Most regular first: the true separator cuts nearly every line into equally many fields.
  const regularity = (dialect: Dialect): number => {
    const rows = sampleRecords(file.head.slice(0, 200), dialect).map(({ fields }) => fields);
    const width = usualWidth(rows);
    return width < (options.user === undefined ? 3 : 2)
      ? 0
      : rows.filter((fields) => fields.length === width).length;
  };
  return COMMON_SEPARATORS.map((separator) => withQuotingOf(file, { separator, quoting }))
    .map((dialect) => ({ dialect, score: regularity(dialect) }))
    .sort((a, b) => b.score - a.score)
    .map(({ dialect }) => dialect);
}

export function usualWidth(rows: string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/** Departs from RFC 4180 only where the file shows the sign of it, and more of its rows then fit. */
function withQuotingOf({ start, head }: TextFile, usual: Dialect): Dialect {
  if (!usual.quoting || !head.slice(0, 200).some((line) => line.includes(usual.separator)))
    return usual;
  const others: Dialect[] = [];
  if (start.includes('\\"')) others.push({ ...usual, escapedQuotes: true });
  if (usual.separator !== "|" && /"\||\|"/.test(start))
    others.push({ ...usual, quotedLists: true });
  if (others.length === 0) return usual;
  const scored = [usual, ...others].map((dialect) => {
    // Between tabs a broken quote is text, which would make every row fit.
    const rows = sampleRecords(head, { ...dialect, strict: true }).map(({ fields }) => fields);
    const width = usualWidth(rows);
    return {
      dialect,
      read: rows.length,
      fit: rows.filter(({ length }) => length === width).length,
    };
  });
  return scored.sort((a, b) => b.fit - a.fit || b.read - a.read)[0].dialect;
}
