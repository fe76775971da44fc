import { lineReader, linesLookLike } from "../fixed-lines.ts";
import type { Format } from "../format.ts";

const LOOK = /^"[^"]*";"[^"]*";"\d{8,10}";"/;
const ROW = /^"([^"]*)";"([^"]*)";"([^"]*)";"(.*?)"(?:;"|;*\s*$)/s;

/** TagRec's data sets. Their percent-encoding is kept: much of it is not valid UTF-8. */
export const format: Format = {
  name: "tagrec",
  recognise(file, options) {
    if (!linesLookLike(file, LOOK, ROW, options)) return undefined;
    return lineReader(file, options, {
      layout: '"user";"resource";"seconds";"tag,tag"',
      row: ROW,
      post: ([, user, resource, seconds, tags]) => [user, resource, tags.split(","), seconds],
      times: "seconds",
    });
  },
};
