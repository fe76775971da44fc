const NEEDS_CARE = /\d{16}|NaN|Infinity/;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?Infinity|NaN|-?\d[\d.eE+-]*/g;

/**
 * `JSON.parse`, but long integers become text, since as numbers they would lose digits, and the NaN
 * that Python writes becomes null. Undefined if the text is not JSON.
 */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(NEEDS_CARE.test(text) ? text.replace(TOKEN, withCare) : text);
  } catch {
    return undefined;
  }
}

function withCare(token: string): string {
  if (/^-?\d{16,}$/.test(token)) return `"${token}"`;
  return /^(NaN|-?Infinity)$/.test(token) ? "null" : token;
}

/** Guesses are made from at most this many posts. */
export const SAMPLE_POSTS = 10_000;

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
