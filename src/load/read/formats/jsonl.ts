import type { Format } from "../format.ts";
import { nestsTooDeep, sampleLines } from "../json/lines.ts";
import { parseJson } from "../json/parse.ts";
import { detectPosts } from "../json/posts.ts";
import { tooDeep } from "../limits.ts";

/** JSON Lines: one object a line. */
export const format: Format = {
  name: "jsonl",
  takesColumns: true,
  recognise(file, options) {
    const sample = sampleLines(file);
    if (sample === undefined) return undefined;
    const posts = detectPosts(file.path, sample, options);
    return {
      choices: posts.choices,
      closesRows: true,
      read(sink, surroundings) {
        const add = posts.begin(sink, surroundings);
        return file.forEachLine((line, number) => {
          if (nestsTooDeep(line)) throw tooDeep(file.path, number);
          if (line.trim() !== "") add(parseJson(line), number, line);
        });
      },
    };
  },
};
