import { table } from "../base/text/layout.ts";
import { fileText, isNumber, shortText } from "../query/row-formats.ts";
import type { Value } from "../query/values.ts";
import { printable } from "./printable.ts";
import { print, printExactly } from "./terminal.ts";

/** Takes batches of rows, at least one, and is then ended. */
export interface RowPrinter {
  add(columns: string[], rows: Value[][]): void | Promise<void>;
  end(): void | Promise<void>;
}

export function filePrinter(format: "csv" | "json"): RowPrinter {
  const file = fileText(format);
  // In JSON, a control character that is spelled out is still the same character.
  const spelled = format === "json" ? printable : String;
  return {
    add: (columns, rows) => printExactly(spelled(file.add(columns, rows))),
    end: () => printExactly(file.end()),
  };
}

/** On one line. */
function tableCell(value: Value): string {
  return printable(shortText(value)).replaceAll("\n", "\\n").replaceAll("\t", "\\t");
}

export function tablePrinter(): RowPrinter {
  let header: string[] = [];
  const cells: Value[][] = [];
  const isText = (column: number): boolean =>
    cells.some((row) => row[column] !== null && !isNumber(row[column]));
  return {
    add(columns, rows) {
      header = columns;
      for (const row of rows) cells.push(row);
    },
    end() {
      if (header.length === 0) return;
      const lines = [header, ...cells].map((row) => row.map(tableCell));
      print(
        table(
          lines,
          header.map((_, column) => isText(column)),
        ),
      );
    },
  };
}
