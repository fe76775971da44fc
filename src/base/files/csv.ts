export type Cell = string | number | null;

/** Spreadsheets in East Asian locales take the full-width signs too. */
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;
const NEGATIVE_NUMBER = /^'*-\d+(\.\d+)?$/;

function looksLikeFormula(text: string): boolean {
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text);
}

/**
 * Puts an apostrophe before text that a spreadsheet would run as a formula. Text that already has
 * such apostrophes gets one more, so that `unguardFormula` is the exact inverse.
 */
export function guardFormula(text: string): string {
  return looksLikeFormula(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && looksLikeFormula(text) ? text.slice(1) : text;
}

function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return cell === null ? "" : String(cell);
  const text = guardFormula(cell);
  // Semicolons and tabs are quoted too, because spreadsheets in many locales split on them.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One CSV record with its line end, safe to open in a spreadsheet. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}
