import { quoted } from "../../../base/text/wording.ts";
import type { TextFile } from "../files/text-file.ts";
import type { Format, Reader } from "../format.ts";
import { columnsReader } from "../json/by-column.ts";
import { keyedReader } from "../json/by-key.ts";
import { rowsReader } from "../json/by-row.ts";
import { sampleLines } from "../json/lines.ts";
import { isItem, listName, type Outline, outlineOf, scanStart } from "../json/outline.ts";
import { isObject, type JsonObject, SAMPLE_POSTS } from "../json/parse.ts";
import { detectPosts, missingKinds } from "../json/posts.ts";
import { InvalidJson, scanJson } from "../json/scanner.ts";
import { NotTaggings } from "../not-taggings.ts";
import type { ReadOptions } from "../options.ts";
import { namedTable, severalTables } from "../table/choose.ts";

interface List {
  name: string;
  sample: JsonObject[];
}

/**
 * An array of posts, at the top or within objects, or posts that simply follow each other. The
 * other layouts of a table in JSON are tried where there are no such posts.
 */
export const format: Format = {
  name: "json",
  takesColumns: true,
  recognise(file, options) {
    const outline = outlineOf(file);
    if (outline === undefined) return undefined;
    const fits = (sample: JsonObject[]): boolean => missingKinds(sample, options).length === 0;
    const byColumn = options.table === undefined && columnsReader(file, options);
    if (byColumn && !file.hasLongStart) return byColumn;
    const lines = options.format === undefined && outline.top.size > 0 && sampleLines(file);
    if (lines && fits(lines)) return undefined;

    const lists = [...outline.lists].map(([name, sample]) => ({ name, sample }));
    if (options.table !== undefined) {
      const keyed = !outline.lists.has(options.table) && keyedReader(file, options);
      return (
        keyed || listReader(file, namedTable(lists, options.table, file.path, "list"), options)
      );
    }
    const found = lists.filter(({ sample }) => fits(sample));
    if (found.length > 1) throw severalTables(found, file.path, "list");
    if (found.length === 1) return listReader(file, found[0], options);
    if (lines && lines.length > 1) return undefined;
    return byColumn || looseReader(file, outline, lists, options);
  },
};

function listReader(file: TextFile, { name, sample }: List, options: ReadOptions): Reader {
  const posts = detectPosts(file.path, sample, options);
  return {
    choices: { ...(name === "" ? {} : { list: name }), ...posts.choices },
    read(sink, surroundings) {
      const add = posts.begin(sink, surroundings);
      const others = new Set<string>();
      return scanJson(file, {
        enters: (path) => !isItem(path),
        value(path, value, line, text) {
          if (!isItem(path)) return;
          const list = listName(path);
          if (list === name) return add(value, line, text);
          if (options.table !== undefined || others.has(list)) return;
          others.add(list);
          if (!isObject(value) || missingKinds([value], options).length > 0) return;
          sink.warn(`the list ${quoted(list)} on line ${line} has taggings too, and was not read.`);
        },
      });
    },
  };
}

/** For objects in no array, as `jq` prints them. Any other JSON ends here, with the reason. */
function looseReader(
  file: TextFile,
  { fault }: Outline,
  lists: List[],
  options: ReadOptions,
): Reader {
  const sample: JsonObject[] = [];
  scanStart(file, {
    enters: () => false,
    value(_, value) {
      if (isObject(value) && sample.length < SAMPLE_POSTS) sample.push(value);
    },
  });
  if (missingKinds(sample, options).length > 0) {
    if (fault instanceof InvalidJson) {
      throw new NotTaggings(fault.message, "invalid JSON", { mayHoldTaggings: true });
    }
    if (fault) throw fault;
    const other = rowsReader(file, options) ?? keyedReader(file, options);
    if (other) return other;
    const [longest] = lists.toSorted((a, b) => b.sample.length - a.sample.length);
    if (longest) return listReader(file, longest, options);
    if (sample.length === 0) {
      throw new NotTaggings(
        `${file.path} is JSON, but has no whole post${file.isShort ? "" : " in its first 16 MiB"}. Export it as an array of objects, such as [{"user": "ann", "resource": "r1", "tag": "jazz"}].`,
        "JSON without posts",
      );
    }
  }
  const posts = detectPosts(file.path, sample, options);
  return {
    choices: posts.choices,
    read(sink, surroundings) {
      const add = posts.begin(sink, surroundings);
      return scanJson(file, {
        enters: () => false,
        value: (_, value, line, text) => add(value, line, text),
      });
    },
  };
}
