import { openContent } from "../files/content.ts";
import { type InputFile, unreadable } from "../files/input-file.ts";
import { TextFile } from "../files/text-file.ts";
import { type Attributes, streamXml } from "../markup/xml.ts";
import { type NumberStyle, plainNumber } from "./numbers.ts";

/** The size of a sheet in Excel. */
const MOST = { rows: 1 << 20, columns: 1 << 14 };

/** Gathers the text of a cell or shared string from its runs, without their phonetic guides. */
export class CellText {
  #text = "";
  #inText = false;
  #inGuide = false;

  open(element: string): void {
    this.#inGuide ||= element === "rPh";
    this.#inText = !this.#inGuide && (element === "t" || element === "v");
  }

  add(part: string): void {
    if (this.#inText) this.#text += part;
  }

  close(element: string): void {
    this.#inText = false;
    this.#inGuide &&= element !== "rPh";
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.replace(/_x([0-9A-F]{4})_/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  }
}

/** The rows of a sheet from row 1, with those that the file leaves out as empty ones. */
export async function* sheetRows(
  part: InputFile,
  strings: string[],
  styles: NumberStyle[],
  signal: AbortSignal,
): AsyncGenerator<string[][]> {
  const damaged = (cause: string): Error => unreadable(part.path, cause);
  const textOf = (stored: string, { t: type = "n", s: style = "0" }: Attributes): string => {
    if (type === "n") return (styles[Number(style)] ?? plainNumber)(stored);
    if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
    // An error such as #N/A is no key.
    if (type === "e") return "";
    const text = type === "s" && stored !== "" ? strings[Number(stored)] : stored;
    if (text === undefined) throw damaged("a cell refers to text that is missing");
    return text;
  };

  const text = new CellText();
  let rows: string[][] = [];
  let count = 0;
  let cells: string[] = [];
  let cell: Attributes = {};
  let column = -1;
  const file = await TextFile.open(await openContent(part, {}, signal), undefined);
  const pieces = streamXml(file, {
    open(element, attributes) {
      text.open(element);
      if (element === "c") {
        cell = attributes;
        column = cell.r === undefined ? column + 1 : columnOf(cell.r);
        if (!(column >= 0 && column < MOST.columns)) throw damaged("a cell lies outside the sheet");
      } else if (element === "row") {
        const number = Number(attributes.r ?? count + 1);
        if (!(number > count && number <= MOST.rows)) throw damaged("a row is out of place");
        while (++count < number) rows.push([]);
        cells = [];
        column = -1;
      }
    },
    text: (characters) => text.add(characters),
    close(element) {
      text.close(element);
      if (element === "row") rows.push(cells);
      if (element !== "c") return;
      const stored = text.take();
      if (stored !== "") cells[column] = textOf(stored, cell);
    },
  });
  for await (const _ of pieces) {
    yield rows;
    rows = [];
  }
}

/** "AB12" as 27. */
function columnOf(reference: string): number {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0] ?? "";
  return [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1;
}
