import type { Property } from "./content.ts";

const CHUNK_BYTES = 1 << 20;
const [QUOTE, COMMA, NEWLINE, ZERO] = Buffer.from('",\n0');

/**
 * Collects lines of CSV as bytes, which is several times as quick as joining millions of strings.
 * They are for loaders, which must get text exactly, so they have no guard for spreadsheets.
 */
export class CsvBytes {
  #bytes = Buffer.allocUnsafe(2 * CHUNK_BYTES);
  #end = 0;

  get isFull(): boolean {
    return this.#end >= CHUNK_BYTES;
  }

  /** What has been added since the last call. */
  take(): Uint8Array {
    const chunk = Buffer.from(this.#bytes.subarray(0, this.#end));
    this.#end = 0;
    return chunk;
  }

  /** Text is always quoted, and null is an empty cell. */
  add(cells: Property[]): void {
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      if (typeof cell === "string") this.#addText(cell);
      else if (typeof cell === "number" && cell >= 0 && (cell | 0) === cell) this.#addCount(cell);
      else if (cell !== null) this.#addAscii(String(cell));
      this.#bytes[this.#end++] = i + 1 < cells.length ? COMMA : NEWLINE;
    }
  }

  #addCount(count: number): void {
    let end = this.#end + 1;
    for (let rest = count; rest > 9; rest = (rest / 10) | 0) end++;
    for (let at = end - 1, rest = count; at >= this.#end; at--, rest = (rest / 10) | 0)
      this.#bytes[at] = ZERO + (rest % 10);
    this.#end = end;
  }

  #addText(text: string): void {
    // A character takes up to three bytes. The rest is room for the numbers of a line.
    const needed = this.#end + 3 * text.length + 4096;
    if (needed > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * needed);
    this.#bytes[this.#end++] = QUOTE;
    if (!this.#addAscii(text))
      this.#end += this.#bytes.write(text.replaceAll('"', '""'), this.#end);
    this.#bytes[this.#end++] = QUOTE;
  }

  /** False, and nothing is added, if it has a quote or a character beyond ASCII. */
  #addAscii(text: string): boolean {
    const [bytes, end] = [this.#bytes, this.#end];
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127 || code === QUOTE) return false;
      bytes[end + i] = code;
    }
    this.#end += text.length;
    return true;
  }
}
