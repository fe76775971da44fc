// From a flag's text to a value. A message here follows the name of the flag and its text.
import { InputError } from "../base/errors.ts";

export function number(text: string): number {
  if (/^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  throw new InputError("It must be a number.");
}

export function list(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}

/** Parses "a=1,b=2". A repeated flag adds to what it had. */
export function assignments<T>(value: (text: string) => T, example: string) {
  return (text: string, earlier: unknown): Record<string, T> => {
    const entries = list(text).map((item) => {
      const [name, rest] = item.split(/=(.*)/);
      if (!rest) throw new InputError(`Write it as ${example}.`);
      return [name.trim(), value(rest.trim())];
    });
    return { ...(typeof earlier === "object" && earlier), ...Object.fromEntries(entries) };
  };
}
