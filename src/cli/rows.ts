import { cellOf, isNumber, jsonRow, shortText } from "../graph/row-formats.ts";
import type { Value } from "../graph/values.ts";
import { csvLine } from "../text/csv.ts";
import { table } from "../text/layout.ts";
import { printable } from "./printable.ts";
import { print, printExactly } from "./terminal.ts";

/** Takes batches of rows, at least one, and is then ended. */
export interface RowPrinter {
  add(columns: string[], rows: Value[][]): void | Promise<void>;
  end(): void | Promise<void>;
}

/** After a failure the list stays open, so that no reader takes a part for the whole. */
export function jsonPrinter(): RowPrinter {
  let isFirst = true;
  return {
    add(columns, rows) {
      if (rows.length === 0) return;
      const text = (isFirst ? "[" : ",") + rows.map((row) => jsonRow(columns, row)).join(",");
      isFirst = false;
      return printExactly(printable(text));
    },
    end: () => printExactly(isFirst ? "[]\n" : "]\n"),
  };
}

export function csvPrinter(): RowPrinter {
  let isFirst = true;
  return {
    add(columns, rows) {
      const lines = (isFirst ? [columns, ...rows] : rows).map((row) => csvLine(row.map(cellOf)));
      isFirst = false;
      return printExactly(lines.join(""));
    },
    end() {},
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
