import { counted, quoted } from "../../../base/text/wording.ts";
import type { TextFile } from "../files/text-file.ts";
import type { RowSink } from "../row-sink.ts";
import type { Layout, Owners } from "./layout.ts";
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
    plain && {
      take: (bytes, start, number) =>
        number > linesBefore && !parser.inRecord ? plain.take(bytes, start) : -1,
      beyondAscii: () => plain.beyondAscii,
    },
  );
  parser.finish();
}

export async function readTable(
  file: TextFile,
  layout: Layout,
  sink: RowSink,
  ownerOf?: Owners,
): Promise<void> {
  const { dialect, header, width, columns, times, restore, aligned, names } = layout;
  const widest = Math.max(width, header?.length ?? 0);
  const isFilled = (field: string): boolean => field.trim() !== "";
  const fits = (fields: string[]): boolean =>
    fields.length >= width && (fields.length <= widest || !fields.slice(widest).some(isFilled));
  const repeatsHeader = (fields: string[]): boolean =>
    header !== undefined &&
    fields[columns.resource].trim() === header[columns.resource] &&
    header.every((name, column) => name === (fields[column]?.trim() ?? ""));

  for (const line of layout.rowsAbove) {
    sink.setAside(line, "it stands above the header", file.head[line - 1]);
  }
  const visitor: RecordVisitor = {
    malformed: (line, reason, text) => sink.setAside(line, reason, text, true),
    fits,
    record(fields, line, text, lines) {
      if (aligned) {
        while (fields.length < width) fields.push("");
      } else if (!fits(fields)) {
        if (!fields.some(isFilled)) return sink.skip();
        return sink.setAside(
          line,
          `${counted(fields.length, "field")}, not ${width}`,
          text,
          fields.length < width,
        );
      }
      if (text.includes("\0")) return sink.setAside(line, "it has a NUL character", text);
      if (repeatsHeader(fields)) return sink.skip();
      const cell = restore(fields[columns.tag]).trim();
      if (layout.tags.isMissing(cell)) return sink.skipUntagged(cell);
      const tags = layout.tags.split(cell);
      if (tags === undefined)
        return sink.setAside(
          line,
          "the list of tags cannot be read",
          text,
          columns.tag === fields.length - 1,
        );
      const time = times ? times.read(fields) : Number.NaN;
      if (time === undefined) {
        const cells = times?.columns.map((column) => fields[column].trim()) ?? [];
        return sink.setAside(
          line,
          `${quoted(cells.join(" "))} is not a time`,
          text,
          times?.columns.includes(fields.length - 1),
        );
      }
      if (lines > 1 && looksLikeRows(text, file.lineEnd, dialect, width)) {
        sink.warn(
          `lines ${line} to ${line + lines - 1} look like rows, but quotes make them one. If those are stray, remove them or use --no-quoting.`,
        );
      }
      const resource = restore(layout.resourceIn(fields));
      const owner = ownerOf?.(resource);
      const user = ownerOf ? (owner?.user ?? "") : restore(layout.userIn(fields).trim());
      sink.row(user, resource, tags, owner && Number.isNaN(time) ? owner.time : time, line, text);
      for (const [kind, column] of names) {
        sink.name(kind, restore(fields[columns[kind]]), restore(fields[column]));
      }
    },
  };
  const plain = ownerOf ? undefined : PlainLines.for(layout, file.lineEnd, sink);
  await forEachRecord(file, dialect, layout.linesBefore, visitor, plain);
}

/** Two stray quotes that happen to pair up are valid CSV, so all that can be done is to warn. */
function looksLikeRows(text: string, lineEnd: string, dialect: Dialect, width: number): boolean {
  const lines = text.split(lineEnd);
  const full = lines.filter((line) => line.split(dialect.separator).length >= width);
  return full.length >= 2;
}
