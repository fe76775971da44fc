import { counted, quoted } from "../../text/wording.ts";
import type { TextFile } from "../files/text-file.ts";
import type { RowSink } from "../row-sink.ts";
import type { Layout } from "./layout.ts";
import { PlainLines } from "./plain-lines.ts";
import { type Dialect, RecordParser, type RecordVisitor } from "./records.ts";

export async function forEachRecord(
  file: TextFile,
  dialect: Dialect,
  linesBefore: number,
  visitor: RecordVisitor,
  plain?: PlainLines,
): Promise<void> {
  const parser = new RecordParser(dialect, file.lineEnd, visitor);
  await file.forEachLine(
    (line, number) => {
      if (number > linesBefore) parser.push(line, number);
    },
    plain &&
      ((bytes, start, number) =>
        number > linesBefore && !parser.inRecord ? plain.take(bytes, start) : -1),
  );
  parser.finish();
}

export async function readTable(file: TextFile, layout: Layout, sink: RowSink): Promise<void> {
  const { dialect, header, width, columns, times, restore, aligned, names } = layout;
  const widest = Math.max(width, header?.length ?? 0);
  const isFilled = (field: string): boolean => field.trim() !== "";
  const fits = (fields: string[]): boolean =>
    fields.length >= width && (fields.length <= widest || !fields.slice(widest).some(isFilled));
  const repeatsHeader = (fields: string[]): boolean =>
    header !== undefined &&
    fields[columns.user] === header[columns.user] &&
    header.every((name, column) => name === (fields[column]?.trim() ?? ""));

  for (const line of layout.rowsAbove) {
    sink.setAside(line, "it stands above the header", file.head[line - 1]);
  }
  const visitor: RecordVisitor = {
    malformed: (line, reason, text) => sink.setAside(line, reason, text),
    fits,
    record(fields, line, text, lines) {
      if (aligned) {
        while (fields.length < width) fields.push("");
      } else if (!fits(fields)) {
        if (!fields.some(isFilled)) return sink.skip();
        return sink.setAside(line, `${counted(fields.length, "field")}, not ${width}`, text);
      }
      if (text.includes("\0")) return sink.setAside(line, "it has a NUL character", text);
      fields[columns.user] = fields[columns.user].trim();
      if (repeatsHeader(fields)) return sink.skip();
      const tags = layout.tags(restore(fields[columns.tag]));
      if (tags === undefined) return sink.setAside(line, "the list of tags cannot be read", text);
      const time = times ? times.read(fields) : Number.NaN;
      if (time === undefined) {
        const cells = times?.columns.map((column) => fields[column].trim()) ?? [];
        return sink.setAside(line, `${quoted(cells.join(" "))} is not a time`, text);
      }
      if (lines > 1 && looksLikeRows(text, file.lineEnd, dialect, width)) {
        sink.warn(
          `lines ${line} to ${line + lines - 1} look like rows, but quotes make them one. If those are stray, remove them or use --no-quoting.`,
        );
      }
      const user = restore(fields[columns.user]);
      sink.row(user, restore(fields[columns.resource]), tags, time, line, text);
      for (const [kind, column] of names) {
        sink.name(kind, restore(fields[columns[kind]]), restore(fields[column]));
      }
    },
  };
  const plain = PlainLines.for(layout, file.lineEnd, sink);
  await forEachRecord(file, dialect, layout.linesBefore, visitor, plain);
}

/** Two stray quotes that happen to pair up are valid CSV, so all that can be done is to warn. */
function looksLikeRows(text: string, lineEnd: string, dialect: Dialect, width: number): boolean {
  const lines = text.split(lineEnd);
  const full = lines.filter((line) => line.split(dialect.separator).length >= width);
  return full.length >= 2;
}
