import { lineReader, linesLookLike } from "../fixed-lines.ts";
import type { Format } from "../format.ts";

const LOOK = /^\d+\|[0-9a-f]+\|\d{4}-\d\d-\d\d[^|]*\|/i;
const ROW = /^([^|]+)\|([^|]*)\|([^|]*)\|(.*)$/s;

/** CiteULike's who-posted-what. The tag comes last, and may itself have bars. */
export const format: Format = {
  name: "citeulike",
  recognise(file, options) {
    if (!linesLookLike(file, LOOK, ROW, options)) return undefined;
    // The user is a hash. Two columns of plain numbers could be in either order.
    const hasHashes = file.head.some((line) => /^\d+\|\d*[a-f]/i.test(line));
    if (!hasHashes && options.format === undefined) return undefined;
    return lineReader(file, options, {
      layout: "article|user|time|tag",
      row: ROW,
      post: ([, article, user, time, tag]) => [user, article, [tag.replace(/\|\s*$/, "")], time],
      times: "year-first",
    });
  },
};
