import { posix } from "node:path";
import { type InputFile, unreadable } from "../files/input-file.ts";
import { TextFile } from "../files/text-file.ts";
import type { Book } from "../format.ts";
import { readXml, type XmlVisitor } from "../markup/xml.ts";
import { type NumberStyle, numberStyle } from "./numbers.ts";
import { CellText, sheetRows } from "./sheet.ts";

/**
 * The sheets of a workbook, each streamed when it is read. The libraries for xlsx either hold a whole
 * sheet in memory with no limit, or turn long ids into floating point.
 */
export async function openWorkbook(
  parts: Map<string, InputFile>,
  signal?: AbortSignal,
): Promise<Book> {
  const read = async (name: string, visitor: XmlVisitor): Promise<void> => {
    const part = parts.get(name);
    if (part) await TextFile.use(part, { signal }, (file) => readXml(file, visitor));
  };

  const targets = new Map<string, string>();
  await read("xl/_rels/workbook.xml.rels", {
    open(_, { Id = "", Type = "", Target = "" }) {
      const part = posix.resolve("/xl", Target).slice(1);
      targets.set(Id, part).set(posix.basename(Type), part);
    },
  });
  const sheets: { name: string; part: string; hidden: boolean }[] = [];
  let from1904 = false;
  await read("xl/workbook.xml", {
    open(element, { name = "", state = "visible", date1904, ...others }) {
      if (element === "workbookPr") from1904 ||= date1904 === "1" || date1904 === "true";
      if (element !== "sheet") return;
      const [, id] = Object.entries(others).find(([key]) => key.endsWith(":id")) ?? [];
      sheets.push({ name, part: targets.get(id ?? "") ?? "", hidden: state !== "visible" });
    },
  });
  const strings: string[] = [];
  await read(targets.get("sharedStrings") ?? "", sharedStrings(strings));
  const styles: NumberStyle[] = [];
  await read(targets.get("styles") ?? "", cellStyles(styles, from1904));

  const workbook = parts.get("xl/workbook.xml")?.path ?? "";
  return {
    noun: "sheet",
    tables: sheets.map(({ name, part, hidden }) => {
      const file = parts.get(part);
      if (!file) throw unreadable(workbook, `the sheet ${JSON.stringify(name)} is missing`);
      return { name, optional: hidden, rows: (closer) => sheetRows(file, strings, styles, closer) };
    }),
  };
}

function sharedStrings(strings: string[]): XmlVisitor {
  const text = new CellText();
  return {
    open: (element) => text.open(element),
    text: (part) => text.add(part),
    close(element) {
      text.close(element);
      if (element === "si") strings.push(text.take());
    },
  };
}

function cellStyles(styles: NumberStyle[], from1904: boolean): XmlVisitor {
  const codes = new Map<string, string>();
  let inCellStyles = false;
  return {
    open(element, { numFmtId = "0", formatCode = "" }) {
      if (element === "numFmt") codes.set(numFmtId, formatCode);
      inCellStyles ||= element === "cellXfs";
      if (inCellStyles && element === "xf") {
        styles.push(numberStyle(Number(numFmtId), codes.get(numFmtId), from1904));
      }
    },
    close(element) {
      inCellStyles &&= element !== "cellXfs";
    },
  };
}
