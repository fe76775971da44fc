// Most lines of a large table are printable ASCII, with no quotes and nothing to trim. Making no
// strings of their keys speeds up the reading. Any other line is left to `readTable`.
import type { KeyBytes, Span } from "../../batch/batch.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import { LIMITS } from "../limits.ts";
import type { RowSink } from "../row-sink.ts";
import type { Layout } from "./layout.ts";

const SPACE = 0x20;
const RETURN = 0x0d;

export class PlainLines {
  readonly #layout: Layout;
  readonly #sink: RowSink;
  readonly #separator: number;
  readonly #lineEnd: number;
  /** 1 for each byte that a cell may have. */
  readonly #ordinary = new Uint8Array(256).fill(1, SPACE, 0x7f);
  readonly #cells: Span[];
  readonly #keys: KeyBytes;
  /** The same as the bytes, for the cells that must become strings. */
  #text = "";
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
    const { dialect, width, columns } = layout;
    this.#layout = layout;
    this.#sink = sink;
    this.#separator = dialect.separator.charCodeAt(0);
    this.#lineEnd = lineEnd.charCodeAt(0);
    this.#ordinary[this.#separator] = 0;
    if (dialect.quoting) this.#ordinary['"'.charCodeAt(0)] = 0;
    this.#cells = Array.from({ length: width }, () => ({ from: 0, to: 0 }));
    this.#keys = { bytes: Buffer.alloc(0), ...byKind((kind) => this.#cells[columns[kind]]) };
    this.#fields = Array(width).fill("");
  }

  /** Adds the line at `start` if it is plain, and gives its end. Otherwise −1. */
  take(bytes: Buffer, start: number): number {
    const end = this.#findCells(bytes, start);
    const keys = this.#keys;
    if (
      end < 0 ||
      !isKey(bytes, keys.user) ||
      !isKey(bytes, keys.resource) ||
      !isKey(bytes, keys.tag)
    )
      return -1;
    if (bytes !== keys.bytes) {
      keys.bytes = bytes;
      this.#text = bytes.toString("latin1");
    }
    if (this.#mayBeHeader()) return -1;
    const time = this.#time();
    if (time === undefined) return -1;
    this.#sink.plainRow(keys, time);
    return end;
  }

  #findCells(bytes: Buffer, start: number): number {
    const ordinary = this.#ordinary;
    const cells = this.#cells;
    const length = bytes.length;
    let at = start;
    for (let column = 0; column < cells.length; column++) {
      if (column > 0 && (at === length || bytes[at++] !== this.#separator)) return -1;
      cells[column].from = at;
      while (at < length && ordinary[bytes[at]] === 1) at++;
      cells[column].to = at;
    }
    if (at < length && bytes[at] === RETURN && this.#lineEnd !== RETURN) at++;
    return at === length || bytes[at] === this.#lineEnd ? at : -1;
  }

  #mayBeHeader(): boolean {
    const name = this.#layout.header?.[this.#layout.columns.user];
    const { from, to } = this.#keys.user;
    return name?.length === to - from && this.#text.startsWith(name, from);
  }

  #time(): number | undefined {
    const { times } = this.#layout;
    if (!times) return Number.NaN;
    for (const column of times.columns) {
      const { from, to } = this.#cells[column];
      this.#fields[column] = this.#text.slice(from, to);
    }
    return times.read(this.#fields);
  }
}

function isKey(bytes: Buffer, { from, to }: Span): boolean {
  return to > from && to - from <= LIMITS.key && bytes[from] !== SPACE && bytes[to - 1] !== SPACE;
}
