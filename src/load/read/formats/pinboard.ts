import { InputError } from "../../../base/errors.ts";
import type { Format } from "../format.ts";
import { isItem, listName, outlineOf } from "../json/outline.ts";
import { detectPosts, keyOf, missingKinds } from "../json/posts.ts";
import { scanJson } from "../json/scanner.ts";

/** One user's bookmarks: the export's array, or the API's `{ user, posts }`. */
export const format: Format = {
  name: "pinboard",
  recognise(file, options) {
    const outline = outlineOf(file);
    const name = outline?.lists.has("") ? "" : "posts";
    const sample = outline?.lists.get(name);
    if (!sample?.some((post) => "href" in post)) return undefined;
    if (missingKinds(sample, {}).join() !== "user") return undefined;
    const own = keyOf(outline?.top.get("user"));
    const tagSeparator = options.tagSeparator ?? "space";
    const posts = detectPosts(
      file.path,
      sample,
      { ...options, columns: "resource=href", tagSeparator },
      "user",
    );
    return {
      choices: posts.choices,
      read(sink, surroundings) {
        const add = posts.begin(sink, surroundings, own);
        let owner: unknown;
        return scanJson(file, {
          enters: (path) => !isItem(path),
          value(path, post, line, text) {
            if (isItem(path) && listName(path) === name) return add(post, line, text);
            if (path.join() !== "user") return;
            owner ??= post;
            if (post === owner) return;
            throw new InputError(
              `${file.path}, line ${line}: a second user's bookmarks begin here. Give each user a file.`,
            );
          },
        });
      },
    };
  },
};
