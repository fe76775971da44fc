import { InputError } from "../../../base/errors.ts";
import { quoted } from "../../../base/text/wording.ts";
import type { TextFile } from "../files/text-file.ts";
import { LIMITS, tooDeep, tooLong } from "../limits.ts";
import { parseJson } from "./parse.ts";
import { ValueEnd } from "./value-end.ts";

/** The keys from the top down to a value, with null for a place in an array. */
export type JsonPath = readonly (string | null)[];

export interface JsonVisitor {
  /** Whether to go into the object or array at `path`. Otherwise it is handed to `value` whole. */
  enters(path: JsonPath, isArray: boolean): boolean;
  value(path: JsonPath, value: unknown, line: number, text: string): void;
}

export class InvalidJson extends InputError {}

type Expected = "value" | "first" | "key" | "colon" | "comma";

/**
 * Streams JSON of any size, holding one value at a time. Streaming libraries give no line numbers,
 * round long ids, and set no limit on length or depth.
 */
export class JsonScanner {
  readonly #file: string;
  readonly #visitor: JsonVisitor;
  readonly #path: (string | null)[] = [];
  /** "first" is a key or a value, or the end of an empty object or array. */
  #expected: Expected = "value";
  #line = 1;
  /** The key or value under way. */
  #open: { end: ValueEnd; text: string; isKey: boolean } | undefined;

  constructor(file: string, visitor: JsonVisitor) {
    this.#file = file;
    this.#visitor = visitor;
  }

  write(text: string): void {
    for (let at = 0; at < text.length; ) {
      if (this.#open) at = this.#continue(this.#open, text, at);
      else if (this.#take(text, at)) at++;
    }
  }

  end(): void {
    if (this.#path.length === 0) {
      const rest = this.#open?.text;
      if (rest === undefined) return;
      if (!/^["[{]/.test(rest)) throw this.#invalid(`${quoted(rest)} follows its end`);
    }
    throw new InputError(
      `${this.#file} is cut short: its JSON breaks off on line ${this.#line}. Download or export it again.`,
    );
  }

  /** Takes a character of the structure, or starts a key or value there and returns false. */
  #take(text: string, at: number): boolean {
    const character = text[at];
    if (character === "\n") this.#line++;
    if (" \t\r\n".includes(character)) return true;
    const path = this.#path;
    // Ctrl-Z ends a text file of DOS, and a semicolon ends JSON that was saved from a script.
    if (path.length === 0 && "\x1a;".includes(character)) return true;
    const inArray = path.at(-1) === null;
    const expected = this.#expected;
    const isKey = expected === "key" || (expected === "first" && !inArray);
    if (character === (inArray ? "]" : "}") && (expected === "first" || expected === "comma")) {
      path.pop();
      this.#afterValue();
    } else if (expected === "comma" && character === ",") {
      this.#expected = inArray ? "value" : "key";
    } else if (expected === "colon" && character === ":") {
      this.#expected = "value";
    } else if (expected === "comma" || expected === "colon" || ",]}".includes(character)) {
      throw this.#invalid(`${quoted(text.slice(at, at + 20).trim())} is out of place`);
    } else if (
      !isKey &&
      "[{".includes(character) &&
      this.#visitor.enters(path, character === "[")
    ) {
      if (path.push(character === "[" ? null : "") > LIMITS.nesting) {
        throw tooDeep(this.#file, this.#line);
      }
      this.#expected = "first";
    } else {
      this.#open = { end: new ValueEnd(), text: "", isKey };
      return false;
    }
    return true;
  }

  #continue(
    open: { end: ValueEnd; text: string; isKey: boolean },
    text: string,
    at: number,
  ): number {
    const path = this.#path;
    const end = open.end.find(text, at);
    open.text += text.slice(at, end < 0 ? undefined : end);
    if (path.length + open.end.deepest > LIMITS.nesting) throw tooDeep(this.#file, this.#line);
    if (open.text.length > LIMITS.record) throw tooLong(this.#file, this.#line, "a JSON value");
    if (end < 0) return text.length;

    this.#open = undefined;
    const value = parseJson(open.text);
    if (value === undefined || (open.isKey && open.text[0] !== '"')) {
      throw this.#invalid(
        `${quoted(open.text.replace(/\s+/g, " "), 100)} cannot be read`,
        open.text,
      );
    }
    if (open.isKey) {
      path[path.length - 1] = String(value);
      this.#expected = "colon";
    } else {
      this.#visitor.value(path, value, this.#line, open.text);
      this.#afterValue();
    }
    this.#line += open.end.lineFeeds;
    return end;
  }

  /** Documents may follow each other, as when the pages of an API are saved into one file. */
  #afterValue(): void {
    this.#expected = this.#path.length === 0 ? "value" : "comma";
  }

  #invalid(cause: string, text = ""): InvalidJson {
    // In the code pages of Japanese and Chinese, a character's second byte can be a backslash.
    const fix = /[\u0080-\uffff]\\/.test(text)
      ? "If it is not UTF-8, use --encoding. Else mend"
      : "Mend";
    return new InvalidJson(
      `${this.#file}, line ${this.#line}: invalid JSON: ${cause}. ${fix} it, or export the file again.`,
    );
  }
}

export async function scanJson(file: TextFile, visitor: JsonVisitor): Promise<void> {
  const scanner = new JsonScanner(file.path, visitor);
  for await (const piece of file.pieces()) scanner.write(piece);
  scanner.end();
}
