// Reads a list as a programming language prints it. One reader serves all, with a table of how
// the languages differ. Nothing is evaluated.
import { LIMITS } from "../limits.ts";

export interface Syntax {
  /** The start of a list. Its last character tells which bracket closes it. */
  opens: RegExp;
  /** A list of nothing that is spelled without brackets of its own. */
  empty?: RegExp;
  /** A call around a list or an item, such as `array(`, and the end of that call. */
  wrapper?: [opens: RegExp, closes: RegExp];
  /** A string. The first group that matches is its content. */
  string: RegExp;
  unescape(text: string): string;
  /** An item without quotes. */
  bare: RegExp;
  /** Bare items that stand for no value. */
  nothing: RegExp;
}

const NUMBER = String.raw`-?\d+(?:\.\d*)?(?:e[+-]?\d+)?`;
const QUOTED = /[ub]?(?:'([^'\\]*(?:\\.[^'\\]*)*)'|"([^"\\]*(?:\\.[^"\\]*)*)")/sy;
const ESCAPE =
  /\\(?:x([\da-f]{2})|[uU]\{([\da-f]{1,8})\}|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([0-7]{1,3})|(.))/gs;
const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v" };
const CLOSERS: Record<string, string> = { "[": "]", "(": ")", "{": "}" };

/** The fields that hold a tag's text where the tag is an object, the surest first. */
export const NAME_FIELDS = ["name", "tag", "label", "text", "title", "term", "slug"];

/** The escapes of Python, R and JSON. An unknown one stays as it is, as in Python. */
function unescapeCode(text: string): string {
  return text.replace(ESCAPE, (whole, byte, braced, short, long, octal, character) => {
    if (character !== undefined)
      return CONTROLS[character] ?? ("\\'\"/".includes(character) ? character : whole);
    const code = Number.parseInt(byte ?? braced ?? short ?? long ?? octal, octal ? 8 : 16);
    return code > 0x10ffff ? whole : String.fromCodePoint(code);
  });
}

const unescapePlain = (text: string): string => text.replace(/\\(.)/gs, "$1");

/** Python's lists, tuples and sets, NumPy's arrays, and JSON. */
export const PYTHON: Syntax = {
  opens: /[[({]/y,
  empty: /^(set|frozenset)\(\)$/,
  wrapper: [
    /(?:array|list|set|frozenset|(?:np|numpy)\.\w+)\(/y,
    /(?:,\s*(?:shape|dtype)=.*?)?\)(?=\s*(?:[,\])}]|$))/sy,
  ],
  string: QUOTED,
  unescape: unescapeCode,
  bare: new RegExp(`(?:${NUMBER}|None|null|nan|NaN|<NA>|[Tt]rue|[Ff]alse)(?![\\w.])`, "y"),
  nothing: /^(None|null|nan|NaN|<NA>)$/,
};

export const R: Syntax = {
  opens: /(?:c|list)\(/y,
  empty: /^(character|integer|numeric|logical)\(0\)$/,
  string: QUOTED,
  unescape: unescapeCode,
  bare: new RegExp(`(?:${NUMBER}|NA(?:_\\w+_)?|NULL)(?![\\w.])`, "y"),
  nothing: /^(NA(_\w+_)?|NULL)$/,
};

/** Only double quotes are quotes here, and only some items need them. */
export const POSTGRES: Syntax = {
  opens: /(?:(?:\[-?\d+:-?\d+\])+=)?\{/y,
  string: /"([^"\\]*(?:\\.[^"\\]*)*)"/sy,
  unescape: unescapePlain,
  bare: /[^{},"\\]+/y,
  nothing: /^NULL$/,
};

/** `[tea, green tea]`, as DuckDB and Spark write a list. */
export const BRACKETS: Syntax = {
  opens: /\[/y,
  string: /'([^'\\]*(?:\\.[^'\\]*)*)'/sy,
  unescape: unescapePlain,
  // NumPy prints "..." for the middle of a long array, whose tags are then lost.
  bare: /(?!\.\.\.|['"])[^[\]{},]+/y,
  nothing: /^NULL$/,
};

/** The items of a cell that is one whole list in this syntax, with inner lists flattened. */
export function readLiteral(cell: string, syntax: Syntax): string[] | undefined {
  const text = cell.trim();
  return syntax.empty?.test(text) ? [] : new LiteralReader(text, syntax).list();
}

const SPACE = /\s*/y;

class LiteralReader {
  readonly #text: string;
  readonly #syntax: Syntax;
  #at = 0;

  constructor(text: string, syntax: Syntax) {
    this.#text = text;
    this.#syntax = syntax;
  }

  list(): string[] | undefined {
    const items = this.#value(0, false);
    return this.#at === this.#text.length ? items : undefined;
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  /** Steps over the character, and the space around it, if it comes next. */
  #skip(character: string): boolean {
    this.#take(SPACE);
    if (this.#text[this.#at] !== character) return false;
    this.#at++;
    this.#take(SPACE);
    return true;
  }

  #value(depth: number, isItem = true): string[] | undefined {
    if (depth > LIMITS.nesting) return undefined;
    const { opens, wrapper, string, unescape: restore, bare, nothing } = this.#syntax;
    if (wrapper && this.#take(wrapper[0])) {
      const items = this.#value(depth + 1, isItem);
      return this.#take(wrapper[1]) ? items : undefined;
    }
    const start = this.#take(opens)?.[0];
    if (start) return this.#members(CLOSERS[start[start.length - 1]], depth + 1);
    if (!isItem) return undefined;
    const quotation = this.#take(string);
    if (quotation) {
      const text = restore(quotation[1] ?? quotation[2]);
      // Python's b'caf\xc3\xa9' spells out the bytes of UTF-8.
      return [quotation[0][0] === "b" ? Buffer.from(text, "latin1").toString() : text];
    }
    const word = this.#take(bare)?.[0].trim();
    if (word === undefined) return undefined;
    return nothing.test(word) ? [] : [word];
  }

  /** Commas between items are optional, since NumPy writes none. A dictionary gives its name. */
  #members(closer: string, depth: number): string[] | undefined {
    const items: string[] = [];
    const fields = new Map<string, string[]>();
    while (!this.#skip(closer)) {
      const item = this.#value(depth);
      if (item === undefined) return undefined;
      if (this.#skip(":")) {
        const value = this.#value(depth);
        if (value === undefined) return undefined;
        fields.set(item[0], value);
      } else {
        for (const inner of item) items.push(inner);
      }
      const isParted = this.#skip(",") || /\s/.test(this.#text[this.#at - 1]);
      if (!isParted && this.#text[this.#at] !== closer) return undefined;
    }
    if (fields.size === 0) return items;
    const name = NAME_FIELDS.find((field) => fields.has(field));
    return name !== undefined && items.length === 0 ? fields.get(name) : undefined;
  }
}
