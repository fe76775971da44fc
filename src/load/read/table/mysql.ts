import type { TextFile } from "../files/text-file.ts";
import { LIMITS, tooLong } from "../limits.ts";
import { unescapeCell } from "./escapes.ts";

/** Visits the rows that MySQL dumps: a backslash guards a tab or line end, and `\N` is no value. */
export async function forEachDumpedRow(
  file: TextFile,
  visit: (cells: string[], line: number, text: string) => void,
): Promise<void> {
  let row = "";
  let first = 1;
  const finish = (next: number): void => {
    if (row.trim() !== "") visit(cellsOf(row), first, row);
    row = "";
    first = next;
  };
  await file.forEachLine((rawLine, number) => {
    const line = rawLine.replace(/\r$/, "");
    row += line;
    if (row.length > LIMITS.record) throw tooLong(file.path, first, "the row");
    if (endsInGuard(line)) row += "\n";
    else finish(number + 1);
  });
  finish(0);
}

function cellsOf(row: string): string[] {
  const cells: string[] = [];
  let guarded = false;
  for (const part of row.split("\t")) {
    if (guarded) cells[cells.length - 1] += `\t${part}`;
    else cells.push(part);
    guarded = endsInGuard(part);
  }
  return cells.map((cell) => (cell === "\\N" ? "" : unescapeCell(cell)));
}

function endsInGuard(text: string): boolean {
  let backslashes = 0;
  while (text[text.length - 1 - backslashes] === "\\") backslashes++;
  return backslashes % 2 === 1;
}
