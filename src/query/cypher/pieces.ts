// Cypher as a tree of words and brackets. It is no full parser, on purpose: it has to take the dialects
// of both engines, and to give back every character that it does not change.

type Bracket = "(" | "[" | "{" | "case";

export interface Piece {
  /** A `name` is in backticks. A `case` reaches from CASE to its END, like a bracket. */
  type: "word" | "name" | "string" | "number" | "parameter" | "symbol" | Bracket;
  text: string;
  /** The white space and comments before it. */
  space: string;
  /** Of a bracket: what it holds, and the piece that closes it. */
  inner: Piece[];
  end?: Piece;
  /** Changes, which `editedText` applies. `instead` replaces a bracket with all that it holds. */
  before: string;
  after: string;
  instead?: string;
  /** Put just inside a bracket. */
  first?: string;
  /** The bracket is left out, but not what it holds. */
  isUnwrapped?: boolean;
}

const WORD = String.raw`[\p{ID_Start}_]\p{ID_Continue}*`;
const NAME = "(?:`[^`]*`)+";
const TOKENS = {
  word: WORD,
  name: NAME,
  string: String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`,
  number: String.raw`(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?`,
  parameter: String.raw`\$(?:\d+|${WORD}|${NAME})`,
  symbol: String.raw`<>|<=|>=|=~|\.\.|\S`,
};
const SPACE = /(?:\s|\/\/[^\r\n]*|\/\*.*?\*\/)*/sy;
const TOKEN = new RegExp(
  Object.entries(TOKENS)
    .map(([type, pattern]) => `(?<${type}>${pattern})`)
    .join("|"),
  "suy",
);
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", case: "END" };

function* tokensOf(cypher: string): Generator<Piece> {
  for (let at = 0; ; ) {
    SPACE.lastIndex = at;
    const space = SPACE.exec(cypher)?.[0] ?? "";
    TOKEN.lastIndex = at + space.length;
    const found = TOKEN.exec(cypher);
    if (!found) return;
    const type = Object.keys(TOKENS).find((each) => found.groups?.[each]) as Piece["type"];
    at = TOKEN.lastIndex;
    yield { type, text: found[0], space, inner: [], before: "", after: "" };
  }
}

/** Null if a bracket or a quote is left open. The engine then has the better message. */
export function readCypher(cypher: string): Piece[] | null {
  const top: Piece[] = [];
  const open: Piece[] = [];
  for (const piece of tokensOf(cypher)) {
    const holder = open.at(-1);
    const list = holder?.inner ?? top;
    const text = is(list.at(-1), ".") ? piece.text.toLowerCase() : piece.text.toUpperCase();
    if (holder && text === CLOSERS[holder.type]) {
      holder.end = piece;
      open.pop();
      continue;
    }
    if (is(piece, ")", "]", "}", "'", '"', "`")) return null;
    list.push(piece);
    if (text !== "CASE" && !is(piece, "(", "[", "{")) continue;
    piece.type = text.toLowerCase() as Bracket;
    open.push(piece);
  }
  if (is(top.at(-1), ";")) top.pop();
  return open.length === 0 ? top : null;
}

/** Whether it is one of these symbols, or of these keywords, which are given in capitals. */
export function is(piece: Piece | undefined, ...texts: string[]): boolean {
  return (
    (piece?.type === "word" || piece?.type === "symbol") && texts.includes(piece.text.toUpperCase())
  );
}

/** The name that a word, a name in backticks or a parameter stands for. */
export function nameOf(piece: Piece | undefined): string | undefined {
  if (!piece || !["word", "name", "parameter"].includes(piece.type)) return undefined;
  const text = piece.type === "parameter" ? piece.text.slice(1) : piece.text;
  return text.startsWith("`") ? text.slice(1, -1).replaceAll("``", "`") : text;
}

/** The parts between separators. There is always one more than there are separators. */
export function split(pieces: Piece[], ...separators: string[]): Piece[][] {
  const parts: Piece[][] = [[]];
  for (const [at, piece] of pieces.entries()) {
    if (is(piece, ...separators) && !is(pieces[at - 1], ".")) parts.push([]);
    else parts[parts.length - 1].push(piece);
  }
  return parts;
}

/** The list and all the lists in its brackets, the innermost first, each with its bracket. */
export function* listsOf(pieces: Piece[], holder?: Piece): Generator<[Piece[], Piece | undefined]> {
  for (const piece of pieces) if (piece.end) yield* listsOf(piece.inner, piece);
  yield [pieces, holder];
}

/** In the order of the text. */
export function allPieces(pieces: Piece[]): Piece[] {
  return pieces.flatMap((piece) => [piece, ...allPieces(piece.inner)]);
}

function joined(pieces: Piece[], textOf: (piece: Piece) => string): string {
  return pieces.map((piece, at) => (at > 0 ? piece.space : "") + textOf(piece)).join("");
}

function inside({ inner, end }: Piece, textOf: (pieces: Piece[]) => string): string {
  return (inner[0]?.space ?? "") + textOf(inner) + (end?.space ?? "");
}

/** The pieces as they were written. */
export function sourceText(pieces: Piece[]): string {
  return joined(
    pieces,
    (piece) => piece.text + inside(piece, sourceText) + (piece.end?.text ?? ""),
  );
}

export function editedText(pieces: Piece[]): string {
  return joined(pieces, (piece) => {
    const { before, instead, after, text, first = "", end, isUnwrapped } = piece;
    if (instead !== undefined) return before + instead + after;
    const inner = first + inside(piece, editedText);
    return before + (isUnwrapped ? inner : text + inner + (end?.text ?? "")) + after;
  });
}

/** Puts text around the pieces, outside of what was put there earlier. */
export function wrap(pieces: Piece[], open: string, close: string): void {
  pieces[0].before = open + pieces[0].before;
  pieces[pieces.length - 1].after += close;
}

export function replace(pieces: Piece[], text: string): void {
  for (const [at, piece] of pieces.entries())
    Object.assign(piece, { before: "", instead: at === 0 ? text : "", after: "" });
}
