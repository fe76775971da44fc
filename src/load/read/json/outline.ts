import { InputError } from "../../../base/errors.ts";
import type { TextFile } from "../files/text-file.ts";
import { isObject, type JsonObject, SAMPLE_POSTS } from "./parse.ts";
import { type JsonPath, JsonScanner, type JsonVisitor } from "./scanner.ts";

const STARTS_AS_JSON = /^\s*(\[\s*([{["\]]|$)|\{\s*("|\}|$))/;

/** What the start of a JSON file shows. */
export interface Outline {
  /** The members of the top object. An object or array stands there as undefined. */
  top: Map<string, unknown>;
  /** The arrays of objects that lie in no other array, by `listName`. */
  lists: Map<string, JsonObject[]>;
  /** Why the start could not be read to its end. */
  fault: InputError | undefined;
}

const outlines = new WeakMap<TextFile, Outline>();

/** Undefined if the file does not start as JSON. */
export function outlineOf(file: TextFile): Outline | undefined {
  if (outlines.has(file) || !STARTS_AS_JSON.test(file.start)) return outlines.get(file);
  const top = new Map<string, unknown>();
  const lists = new Map<string, JsonObject[]>();
  const noteTop = ([key, ...below]: JsonPath, value?: unknown): void => {
    if (typeof key === "string" && below.length === 0) top.set(key, value);
  };
  const fault = scanStart(file, {
    enters(path) {
      noteTop(path);
      return !isItem(path);
    },
    value(path, value) {
      noteTop(path, value);
      if (!isItem(path) || !isObject(value)) return;
      const list = lists.get(listName(path)) ?? [];
      if (list.length < SAMPLE_POSTS) list.push(value);
      lists.set(listName(path), list);
    },
  });
  outlines.set(file, { top, lists, fault });
  return outlines.get(file);
}

/** Scans the start of the file, and returns what stopped that, if anything did. */
export function scanStart(file: TextFile, visitor: JsonVisitor): InputError | undefined {
  const scanner = new JsonScanner(file.path, visitor);
  try {
    scanner.write(file.start.replaceAll(file.lineEnd, "\n"));
    if (file.isShort) scanner.end();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function isItem(path: JsonPath): boolean {
  return path.at(-1) === null;
}

/** The name of an item's list: "photos.photo", or "" for an array at the top. */
export function listName(path: JsonPath): string {
  return path.slice(0, -1).join(".");
}
