// Most lines of a large table have one key in each of three cells, perhaps in quotes, with nothing
// to trim or unescape. Making no strings of those speeds up the reading. Any other line is left to `readTable`.
import { isUtf8 } from "node:buffer";
import { type ByKind, byKind } from "../../../hypergraph/kinds.ts";
import type { KeyBytes, Span } from "../../../store/load-buffer/batch.ts";
import { LIMITS } from "../limits.ts";
import type { RowSink } from "../row-sink.ts";
import { withinCalendar } from "../times.ts";
import type { Layout } from "./layout.ts";
import { toStoredKey } from "./stored-keys.ts";

const [SPACE, RETURN, QUOTE, BACKSLASH, ZERO] = Buffer.from(' \r"\\0');

/** More digits than this may not fit a number exactly. */
const MOST_DIGITS = 15;

interface Cell extends Span {
  isAscii: boolean;
}

export class PlainLines {
  /** The number of lines that were taken and are not ASCII. */
  beyondAscii = 0;
  readonly #layout: Layout;
  readonly #sink: RowSink;
  readonly #separator: number;
  readonly #lineEnd: number;
  /** The byte that opens a quotation, or −1. */
  readonly #quote: number;
  /** 1 for each byte that a cell may have, without quotes and within them. */
  readonly #ordinary = new Uint8Array(256).fill(1, SPACE).fill(0, 0x7f, 0x80);
  readonly #quotable = this.#ordinary.slice();
  readonly #cells: Cell[];
  readonly #keys: KeyBytes & ByKind<Cell>;
  /** What the header has in the column of users. */
  readonly #userHeader: Buffer;
  /** Of the present bytes, once it is needed: whether they are UTF-8, and they as one character each. */
  #isUtf8: boolean | undefined;
  #text: string | undefined;
  #isAscii = true;
  readonly #fields: string[];

  /** Nothing if no line of this layout is plain. */
  static for(layout: Layout, lineEnd: string, sink: RowSink): PlainLines | undefined {
    const { verbatim, names, dialect, columns, width } = layout;
    const distinct = new Set([columns.user, columns.resource, columns.tag]);
    const used = [...distinct, ...(layout.times?.columns ?? [])];
    const simple = verbatim && names.length === 0 && /^[\t -!#-~]$/.test(dialect.separator);
    return sink.takesPlainRows && simple && distinct.size === 3 && Math.max(...used) < width
      ? new PlainLines(layout, lineEnd, sink)
      : undefined;
  }

  private constructor(layout: Layout, lineEnd: string, sink: RowSink) {
    const { dialect, width, columns, header } = layout;
    this.#layout = layout;
    this.#sink = sink;
    this.#separator = dialect.separator.charCodeAt(0);
    this.#lineEnd = lineEnd.charCodeAt(0);
    this.#quote = dialect.quoting ? QUOTE : -1;
    this.#ordinary[this.#separator] = 0;
    if (dialect.quoting) this.#ordinary[QUOTE] = 0;
    this.#quotable[QUOTE] = 0;
    if (dialect.escapedQuotes) this.#quotable[BACKSLASH] = 0;
    this.#cells = Array.from({ length: width }, () => ({ from: 0, to: 0, isAscii: true }));
    this.#keys = { bytes: Buffer.alloc(0), ...byKind((kind) => this.#cells[columns[kind]]) };
    this.#userHeader = Buffer.from(header?.[columns.user] ?? "");
    this.#fields = Array(width).fill("");
  }

  /** Adds the line at `start` if it is plain, and gives its end. Otherwise −1. */
  take(bytes: Buffer, start: number): number {
    const end = this.#findCells(bytes, start);
    const keys = this.#keys;
    const { user, resource, tag } = keys;
    if (end < 0 || !isKey(bytes, user) || !isKey(bytes, resource) || !isKey(bytes, tag)) return -1;
    if (bytes !== keys.bytes) {
      keys.bytes = bytes;
      this.#isUtf8 = undefined;
      this.#text = undefined;
    }
    if (!this.#isAscii) this.#isUtf8 ??= isUtf8(bytes);
    if ((!this.#isAscii && !this.#isUtf8) || this.#mayBeHeader()) return -1;
    const time = this.#time();
    if (time === undefined || !(this.#isAscii || this.#normalise())) return -1;
    this.#sink.plainRow(keys, time);
    if (!this.#isAscii) this.beyondAscii++;
    return end;
  }

  #findCells(bytes: Buffer, start: number): number {
    const cells = this.#cells;
    const length = bytes.length;
    let at = start;
    let inLine = 0;
    for (let column = 0; column < cells.length; column++) {
      if (column > 0 && (at === length || bytes[at++] !== this.#separator)) return -1;
      const isQuoted = at < length && bytes[at] === this.#quote;
      const allowed = isQuoted ? this.#quotable : this.#ordinary;
      const cell = cells[column];
      if (isQuoted) at++;
      cell.from = at;
      let bits = 0;
      for (; at < length && allowed[bytes[at]] === 1; at++) bits |= bytes[at];
      cell.to = at;
      cell.isAscii = bits < 0x80;
      inLine |= bits;
      if (isQuoted && (at === length || bytes[at++] !== QUOTE)) return -1;
    }
    this.#isAscii = inLine < 0x80;
    if (at < length && bytes[at] === RETURN && this.#lineEnd !== RETURN) at++;
    return at === length || bytes[at] === this.#lineEnd ? at : -1;
  }

  /** If this fails halfway, the line has keys that are normal already, which `readTable` reads alike. */
  #normalise(): boolean {
    const { bytes, user, resource, tag } = this.#keys;
    return (
      (user.isAscii || toStoredKey(bytes, user, false)) &&
      (resource.isAscii || toStoredKey(bytes, resource, false)) &&
      (tag.isAscii || toStoredKey(bytes, tag, this.#sink.lowerCase))
    );
  }

  #mayBeHeader(): boolean {
    const name = this.#userHeader;
    const { bytes, user } = this.#keys;
    if (name.length !== user.to - user.from) return false;
    for (let i = 0; i < name.length; i++) if (bytes[user.from + i] !== name[i]) return false;
    return true;
  }

  #time(): number | undefined {
    const { times } = this.#layout;
    if (!times) return Number.NaN;
    const { bytes } = this.#keys;
    if (times.unit !== undefined) {
      const count = digitsIn(bytes, this.#cells[times.columns[0]]);
      if (count >= 0) return withinCalendar(Math.round(count * times.unit));
    }
    this.#text ??= bytes.toString("latin1");
    for (const column of times.columns) {
      const { from, to, isAscii } = this.#cells[column];
      this.#fields[column] = isAscii
        ? this.#text.slice(from, to)
        : bytes.toString("utf8", from, to);
    }
    return times.read(this.#fields);
  }
}

function isKey(bytes: Buffer, { from, to }: Span): boolean {
  return to > from && to - from <= LIMITS.key && bytes[from] !== SPACE && bytes[to - 1] !== SPACE;
}

/** The number in a cell of nothing but digits, or else −1. */
function digitsIn(bytes: Buffer, { from, to }: Span): number {
  if (to === from || to - from > MOST_DIGITS) return -1;
  let number = 0;
  for (let at = from; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = 10 * number + digit;
  }
  return number;
}
