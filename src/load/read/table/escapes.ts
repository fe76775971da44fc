import { quoted } from "../../../base/text/wording.ts";

const ESCAPED: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\" };
const MEANT: Record<string, string> = { t: "\t", n: "\n", r: "\r", 0: "\0", b: "\b", Z: "\x1a" };

/** A cell as MySQL would write it: with no tab and no line end of its own. */
export function escapeCell(cell: string): string {
  return cell.replace(/[\t\n\r\\]/g, (character) => ESCAPED[character]);
}

export function unescapeCell(cell: string): string {
  if (!cell.includes("\\")) return cell;
  return cell.replace(/\\(.)/gs, (_, character: string) => MEANT[character] ?? character);
}

/** For the keys of a file between tabs. Nothing in it says whether backslashes are escapes or text. */
export function escapesDoubt(cells: string[]): string | undefined {
  const example = cells.find((cell) => /\\[\\tn]/.test(cell));
  return (
    example &&
    `the backslashes in ${quoted(example)} were kept. If they are escapes, as PostgreSQL's COPY and mysql --batch write them, export the table as CSV or JSON.`
  );
}
