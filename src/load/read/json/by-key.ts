// Posts as the members of an object: {"17": {…}, "18": {…}}, at the top or one level down.
import type { TextFile } from "../files/text-file.ts";
import type { Reader } from "../format.ts";
import type { ReadOptions } from "../options.ts";
import { severalTables } from "../table/choose.ts";
import { scanStart } from "./outline.ts";
import { isObject, type JsonObject, SAMPLE_POSTS } from "./parse.ts";
import { type AddPost, detectPosts, missingKinds } from "./posts.ts";
import { type JsonVisitor, scanJson } from "./scanner.ts";

/** Visits the members at this depth. A post's key is its field `id`, unless it has one of its own. */
function visitor(
  depth: number,
  visit: (parent: string, ...post: Parameters<AddPost>) => void,
): JsonVisitor {
  return {
    enters: (path, isArray) => path.length < depth && !isArray,
    value(path, value, line, text) {
      if (path.length !== depth) return;
      visit(
        path.slice(0, -1).join(),
        isObject(value) ? { id: path[depth - 1], ...value } : value,
        line,
        text,
      );
    },
  };
}

/** Undefined unless one object has members that are posts. */
export function keyedReader(file: TextFile, options: ReadOptions): Reader | undefined {
  for (const depth of [1, 2]) {
    const members = new Map<string, unknown[]>();
    const collect = visitor(depth, (parent, post) => {
      const some = members.get(parent) ?? [];
      if (some.length < SAMPLE_POSTS) some.push(post);
      members.set(parent, some);
    });
    scanStart(file, collect);
    const found = [...members]
      .map(([name, all]) => ({ name, sample: all.filter(isObject), all }))
      .filter(({ name }) => options.table === undefined || name === options.table)
      .filter(
        ({ sample, all }) =>
          2 * sample.length > all.length && missingKinds(sample, options).length === 0,
      );
    if (found.length > 1) throw severalTables(found, file.path, "object");
    if (found.length === 1) return readerOf(file, options, depth, found[0]);
  }
  return undefined;
}

function readerOf(
  file: TextFile,
  options: ReadOptions,
  depth: number,
  { name, sample }: { name: string; sample: JsonObject[] },
): Reader {
  const posts = detectPosts(file.path, sample, options);
  return {
    choices: { layout: `posts by their keys${name && ` in ${name}`}`, ...posts.choices },
    read(sink, surroundings) {
      const add = posts.begin(sink, surroundings);
      return scanJson(
        file,
        visitor(depth, (parent, ...post) => {
          if (parent === name) add(...post);
        }),
      );
    },
  };
}
