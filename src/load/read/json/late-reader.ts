import type { TextFile } from "../files/text-file.ts";
import type { Reader } from "../format.ts";
import type { ReadOptions } from "../options.ts";
import { isObject, SAMPLE_POSTS } from "./parse.ts";
import { type AddPost, detectPosts } from "./posts.ts";

/**
 * A reader for layouts in which the start of a file may show no whole post. `scan` puts the posts
 * together, and the guesses wait until it has made enough of them.
 */
export function lateReader(
  file: TextFile,
  options: ReadOptions,
  layout: string,
  scan: (add: AddPost) => Promise<void>,
): Reader {
  const choices: Record<string, string> = { layout };
  return {
    choices,
    async read(sink, surroundings) {
      const waiting: Parameters<AddPost>[] = [];
      let add: AddPost | undefined;
      const begin = (): void => {
        const posts = detectPosts(
          file.path,
          waiting.map(([post]) => post).filter(isObject),
          options,
        );
        Object.assign(choices, posts.choices);
        add = posts.begin(sink, surroundings);
        for (const post of waiting) add(...post);
      };
      await scan((...post) => {
        if (add) add(...post);
        else if (waiting.push(post) === SAMPLE_POSTS) begin();
      });
      if (!add) begin();
    },
  };
}
