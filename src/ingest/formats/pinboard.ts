import { InputError } from "../../errors.ts";
import type { Format } from "../format.ts";
import { isItem, listName, outlineOf } from "../json/outline.ts";
import { isObject } from "../json/parse.ts";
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
    const posts = detectPosts(
      file.path,
      sample.map((post) => ({ ...post, user: "" })),
      { ...options, columns: "resource=href", tagSeparator: options.tagSeparator ?? "space" },
    );
    return {
      choices: { ...posts.choices, fields: posts.choices.fields.replace("user=user,", "") },
      read(sink, surroundings) {
        for (const doubt of posts.doubts) sink.warn(doubt);
        const user = surroundings.soleUser(own);
        let owner: unknown;
        return scanJson(file, {
          enters: (path) => !isItem(path),
          value(path, post, line, text) {
            if (isItem(path) && listName(path) === name) {
              return posts.add(isObject(post) ? { ...post, user } : post, line, text, sink);
            }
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
