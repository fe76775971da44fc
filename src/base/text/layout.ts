import stringWidth from "string-width";

const WIDEST_TEXT = 100;

/** Text is aligned left and numbers right. `text` marks the former, or counts them if they come first. */
export function table(rows: string[][], text: number | boolean[] = 1): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, stringWidth(row[column])), 0),
  );
  // A Chinese character or an emoji takes two columns of a terminal, and a combining accent none.
  const pad = (cell: string, column: number): string => {
    const gap = " ".repeat(widths[column] - stringWidth(cell));
    return (Array.isArray(text) ? text[column] : column < text) ? cell + gap : gap + cell;
  };
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

/** Breaks text at spaces to fit the terminal, and indents it. */
export function paragraph(text: string, indent = "  "): string {
  const width = Math.min(process.stdout.columns || WIDEST_TEXT, WIDEST_TEXT) - indent.length;
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && stringWidth(`${lines[last]} ${word}`) <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line) => indent + line).join("\n");
}

/** Joins the blocks that there are, with an empty line between them. */
export function blocks(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** Users' text for a table's cell: on one line, and not so long that it breaks the layout. */
export function cell(text: string): string {
  const characters = [...text.replace(/\s+/g, " ")];
  return characters.length > 40 ? `${characters.slice(0, 39).join("")}…` : characters.join("");
}
