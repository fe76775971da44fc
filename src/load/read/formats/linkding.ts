import type { Format } from "../format.ts";
import { isItem, listName, outlineOf } from "../json/outline.ts";
import { detectPosts, missingKinds } from "../json/posts.ts";
import { scanJson } from "../json/scanner.ts";

/** One user's bookmarks from linkding's API, in pages or as one array. `netscape` reads its HTML. */
export const format: Format = {
  name: "linkding",
  recognise(file, options) {
    const lists = [...(outlineOf(file)?.lists ?? [])];
    const [name, sample] = lists.find(([, [post]]) => "url" in post && "tag_names" in post) ?? [];
    if (!sample || missingKinds(sample, {}).join() !== "user") return undefined;
    const posts = detectPosts(file.path, sample, options, "user");
    return {
      choices: posts.choices,
      read(sink, surroundings) {
        const add = posts.begin(sink, surroundings);
        return scanJson(file, {
          enters: (path) => !isItem(path),
          value(path, post, line, text) {
            if (isItem(path) && listName(path) === name) add(post, line, text);
          },
        });
      },
    };
  },
};
