import { lineReader, linesLookLike } from "../fixed-lines.ts";
import type { Format } from "../format.ts";

const skip = (columns: number): string => `(?:[^\\t]*\\t){${columns}}`;
const TAKE = "([^\\t]*)\\t";
/** From the user on, both editions have the same 22 columns. */
const FROM_USER = `${TAKE}${skip(2)}${TAKE}${skip(3)}${TAKE}${skip(13)}[^\\t]*(?:\\t\\s*)?$`;

const LOOK = /^\d+\t(\d+\t[0-9a-f]+\t)?\d+@N\d+\t([^\t]*\t){20}/;
const EDITIONS = {
  23: new RegExp(`^${TAKE}${FROM_USER}`),
  25: new RegExp(`^${skip(1)}${TAKE}${skip(1)}${FROM_USER}`),
};

/** Flickr's YFCC100M. The time is that of the upload. */
export const format: Format = {
  name: "yfcc",
  recognise(file, options) {
    if (!linesLookLike(file, LOOK, LOOK, options)) return undefined;
    const columns = file.head.some((line) => LOOK.exec(line)?.[1]) ? 25 : 23;
    return lineReader(file, options, {
      layout: `${columns} columns between tabs`,
      row: EDITIONS[columns],
      post: ([, photo, user, uploaded, tags]) => [user, photo, decoded(tags), uploaded],
      times: "seconds",
    });
  },
};

/** Split first, since a comma within a tag is encoded. */
function decoded(tags: string): string[] | undefined {
  try {
    return tags.split(",").map((tag) => decodeURIComponent(tag.replaceAll("+", " ")));
  } catch {
    return undefined;
  }
}
