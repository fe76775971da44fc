import { LIMITS } from "../limits.ts";

export interface Dialect {
  separator: string;
  quoting: boolean;
  /** Within quotes, `\"` is a quote too, as R and Spark write it. */
  escapedQuotes?: boolean;
  /** A field may be a list of quotations, as in `"a"|"b"`. It is passed on as it stands. */
  quotedLists?: boolean;
  /** A broken quote is a fault between tabs too. */
  strict?: boolean;
}

export interface RecordVisitor {
  /** `text` is the record as it stands in the file, and `lines` the number that it spans. */
  record(fields: string[], line: number, text: string, lines: number): void;
  malformed(line: number, reason: string, text: string): void;
  /** Whether a record has the right fields. Lines are joined only into one that has. */
  fits?(fields: string[]): boolean;
}

/**
 * Turns lines into the records of RFC 4180. CSV libraries lose line numbers, and let a stray quote
 * swallow the rows after it; here it costs its own line, and the lines after it are read again.
 */
export class RecordParser {
  readonly #dialect: Dialect;
  readonly #lineEnd: string;
  readonly #visitor: RecordVisitor;
  /** The lines of a record whose last field is an open quotation. */
  #lines: string[] = [];
  #length = 0;
  #openings = 0;
  #firstLine = 0;
  #fields: string[] = [];

  constructor(dialect: Dialect, lineEnd: string, visitor: RecordVisitor) {
    this.#dialect = dialect;
    this.#lineEnd = lineEnd;
    this.#visitor = visitor;
  }

  /** Whether the next line belongs to a record that has begun. */
  get inRecord(): boolean {
    return this.#lines.length > 0;
  }

  push(line: string, number: number): void {
    if (this.#lines.length === 0 && !(this.#dialect.quoting && line.includes('"'))) {
      if (line.trim() !== "") this.#visitor.record(this.#split(line), number, line, 1);
    } else if (!this.#continue(line, number)) {
      this.#recover();
    }
  }

  finish(): void {
    while (this.#lines.length > 0) this.#recover();
  }

  /** Several times as fast as `String.split` on short lines. */
  #split(line: string): string[] {
    const { separator } = this.#dialect;
    const fields: string[] = [];
    let start = 0;
    for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
      fields.push(line.slice(start, end));
      start = end + separator.length;
    }
    fields.push(line.slice(start));
    return fields;
  }

  /** Adds a line to the record under way. False if that shows its quotes to be broken. */
  #continue(line: string, number: number): boolean {
    const inQuotes = this.#lines.length > 0;
    if (!inQuotes) {
      this.#firstLine = number;
      this.#fields = [];
      this.#length = 0;
      this.#openings = 0;
    }
    this.#length += line.length;
    this.#lines.push(line);
    if (inQuotes) this.#fields[this.#fields.length - 1] += this.#lineEnd;
    const known = this.#fields.length;
    const outcome = scan(line, this.#dialect, this.#fields, inQuotes);
    if (outcome === "broken" || this.#length > LIMITS.record) return false;
    if (outcome === "open") {
      if (this.#fields.length > known) this.#openings++;
      return this.#lines.length < LIMITS.quotedLines && this.#openings <= LIMITS.quotedFields;
    }
    if (inQuotes && this.#visitor.fits?.(this.#fields) === false) return false;
    const lines = this.#lines.splice(0);
    this.#visitor.record(this.#fields, this.#firstLine, lines.join(this.#lineEnd), lines.length);
    return true;
  }

  #recover(): void {
    const [first, ...rest] = this.#lines.splice(0);
    const number = this.#firstLine;
    // Most tab-separated files are written without any quoting, so there a stray quote is text.
    if (this.#dialect.separator === "\t" && !this.#dialect.strict)
      this.#visitor.record(this.#split(first), number, first, 1);
    else this.#visitor.malformed(number, "a quote is not closed, or text follows it", first);
    for (const [index, line] of rest.entries()) this.push(line, number + 1 + index);
  }
}

/** Appends a line's fields, or continues the last one if the line starts inside quotes. */
function scan(
  line: string,
  { separator, escapedQuotes, quotedLists }: Dialect,
  fields: string[],
  startsInQuotes: boolean,
): "complete" | "open" | "broken" {
  let inQuotes = startsInQuotes;
  let at = 0;
  for (;;) {
    const listEnd = quotedLists && !inQuotes ? endOfQuotedList(line, at, separator) : -1;
    if (listEnd >= 0) {
      fields.push(line.slice(at, listEnd));
      if (listEnd === line.length) return "complete";
      at = listEnd + separator.length;
      continue;
    }
    if (!inQuotes) {
      let first = at;
      while (line[first] === " " && separator !== " ") first++;
      inQuotes = line[first] === '"';
      if (inQuotes) at = first + 1;
      fields.push("");
    }
    const last = fields.length - 1;
    if (inQuotes) {
      const quote = closingQuote(line, at, escapedQuotes);
      const text = line.slice(at, quote < 0 ? undefined : quote);
      fields[last] += escapedQuotes ? text.replace(/[\\"]"/g, '"') : text.replaceAll('""', '"');
      if (quote < 0) return "open";
      at = quote + 1;
    }
    const end = line.indexOf(separator, at);
    const rest = line.slice(at, end < 0 ? undefined : end);
    if (!inQuotes) fields[last] = rest;
    else if (rest.trim() !== "") return "broken";
    if (end < 0) return "complete";
    at = end + separator.length;
    inQuotes = false;
  }
}

/** The place of the quote that ends a quotation, or −1. */
function closingQuote(line: string, from: number, escapedQuotes = false): number {
  for (let quote = line.indexOf('"', from); quote >= 0; quote = line.indexOf('"', quote + 1)) {
    if (escapedQuotes && quote > from && line[quote - 1] === "\\") continue;
    if (line[quote + 1] !== '"') return quote;
    quote++;
  }
  return -1;
}

/** The end of the field at `start`, if it has bars between its items and some are quoted. Else −1. */
function endOfQuotedList(line: string, start: number, separator: string): number {
  const endsField = (at: number): boolean => at === line.length || line.startsWith(separator, at);
  let [quotes, bars] = [0, 0];
  for (let at = start; ; at++, bars++) {
    if (line[at] === '"') {
      at = closingQuote(line, at + 1) + 1;
      if (at === 0) return -1;
      if (line[at] === "\r") at++;
      quotes++;
    } else {
      while (!endsField(at) && line[at] !== "|") at++;
    }
    if (line[at] !== "|") return quotes > 0 && bars > 0 && endsField(at) ? at : -1;
  }
}

export interface SampleRecord {
  fields: string[];
  /** The record's last line. */
  line: number;
}

/** The well-formed records among the first lines of a file. */
export function sampleRecords(head: string[], dialect: Dialect): SampleRecord[] {
  const records: SampleRecord[] = [];
  const parser = new RecordParser(dialect, "\n", {
    record: (fields, line, _, lines) =>
      records.push({ fields: fields.map((field) => field.trim()), line: line + lines - 1 }),
    malformed() {},
  });
  for (const [index, line] of head.entries()) parser.push(line, index + 1);
  parser.finish();
  return records;
}
