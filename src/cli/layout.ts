const WIDEST_TEXT = 100;

/** Columns with the first `textColumns` aligned left, and the others, which are numbers, right. */
export function table(rows: string[][], textColumns = 1): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

/** Breaks text at spaces to fit the terminal, and indents it. */
export function paragraph(text: string, indent = "  "): string {
  const width = Math.min(process.stdout.columns || WIDEST_TEXT, WIDEST_TEXT) - indent.length;
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line) => indent + line).join("\n");
}
