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
