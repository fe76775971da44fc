import type { TextFile } from "../files/text-file.ts";
import { LIMITS } from "../limits.ts";
import { isObject, type JsonObject, parseJson, SAMPLE_POSTS } from "./parse.ts";
import { ValueEnd } from "./value-end.ts";

export function nestsTooDeep(line: string): boolean {
  if (line.length <= LIMITS.nesting) return false;
  const value = new ValueEnd();
  value.find(line.trimStart(), 0);
  return value.deepest > LIMITS.nesting;
}

/** The objects on the first lines, if at least half of those lines are objects. */
export function sampleLines(file: TextFile): JsonObject[] | undefined {
  const lines = file.head.filter((line) => line.trim() !== "").slice(0, SAMPLE_POSTS);
  const posts = lines
    .filter((line) => line.trimStart().startsWith("{") && !nestsTooDeep(line))
    .map(parseJson)
    .filter(isObject);
  return posts.length > 0 && 2 * posts.length >= lines.length ? posts : undefined;
}
