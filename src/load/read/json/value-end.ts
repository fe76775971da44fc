const [QUOTE, BACKSLASH, COMMA, LINE_FEED, SPACE] = Buffer.from('"\\,\n ');
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from("[]{}");

/** Finds where one JSON value ends, without parsing it, in text that comes in pieces. */
export class ValueEnd {
  /** The most brackets that were open at once. */
  deepest = 0;
  lineFeeds = 0;
  #depth = 0;
  #inString = false;
  #escaped = false;

  /** The index after the value's last character, or −1 if it goes on in the next piece. */
  find(text: string, from: number): number {
    for (let i = from; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (this.#inString) {
        // No string has a line feed, so a lost quote costs one line and not the rest of the file.
        if (code === LINE_FEED) return i;
        if (this.#escaped) this.#escaped = false;
        else if (code === BACKSLASH) this.#escaped = true;
        else if (code === QUOTE) this.#inString = false;
        if (!this.#inString && this.#depth === 0) return i + 1;
      } else if (code === QUOTE) {
        this.#inString = true;
      } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
        this.deepest = Math.max(this.deepest, ++this.#depth);
      } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
        if (this.#depth === 0) return i;
        if (--this.#depth === 0) return i + 1;
      } else if (this.#depth === 0 && (code === COMMA || code <= SPACE)) {
        return i;
      } else if (code === LINE_FEED) {
        this.lineFeeds++;
      }
    }
    return -1;
  }
}
