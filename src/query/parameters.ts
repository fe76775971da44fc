import { exactInteger, type Value } from "./values.ts";

/** A float such as 2.0, which as a number of JavaScript would be taken for the integer 2. */
export class WholeFloat {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

export type Parameter = Value | WholeFloat | Parameter[] | { [name: string]: Parameter };

export type Parameters = Record<string, Parameter>;

/** JSON with exact integers and with floats that stay floats, or else the text itself. */
export function fromText(text: string): Parameter {
  // Numbers are passed through JSON.parse as marked strings, and real strings get another mark.
  const marked = text.replace(
    /"(?:[^"\\]|\\.)*"(\s*:)?|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/gi,
    (token, isName) => {
      if (token.startsWith('"')) return isName ? token : `"s${token.slice(1)}`;
      return `"${/^-?\d+$/.test(token) ? "i" : "f"}${token}"`;
    },
  );
  try {
    JSON.parse(text);
    return JSON.parse(marked, (_, value) => {
      if (typeof value !== "string") return value;
      const [mark, rest] = [value[0], value.slice(1)];
      if (mark === "s") return rest;
      if (mark === "i") return exactInteger(BigInt(rest));
      return Number.isSafeInteger(Number(rest)) ? new WholeFloat(Number(rest)) : Number(rest);
    });
  } catch {
    return text;
  }
}

/** The single values in a parameter, at any depth. */
export function leavesOf(value: Parameter): Parameter[] {
  return value === null || typeof value !== "object" || value instanceof WholeFloat
    ? [value]
    : Object.values(value).flatMap(leavesOf);
}
