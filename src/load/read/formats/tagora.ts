import { lineReader, linesLookLike } from "../fixed-lines.ts";
import type { Format } from "../format.ts";

const LOOK = /^\d{4}-\d\d-\d\d[ T]\d\d:\d\d[^\t]*\t\d+(@N\d+)?\t\d+(\t|\r?$)/;
/** Some lines end after the resource. They are posts without a tag. */
const ROW = /^([^\t]*)\t([^\t]*)\t([^\t]*)(?:\t([^\t]*)(?:\t\s*)?)?$/;

/** The Flickr and Delicious crawls of PINTS and TAGora. */
export const format: Format = {
  name: "tagora",
  recognise(file, options) {
    if (!linesLookLike(file, LOOK, ROW, options)) return undefined;
    // With three columns of numbers, nothing shows which is the tag.
    const hasWords = file.head.some((line) => /\p{L}/u.test(ROW.exec(line)?.[4] ?? ""));
    if (!hasWords && options.format === undefined) return undefined;
    return lineReader(file, options, {
      layout: "time, user, resource and tag between tabs",
      row: ROW,
      post: (match) => [match[2], match[3], [match[4] ?? ""], match[1]],
      times: "year-first",
    });
  },
};
