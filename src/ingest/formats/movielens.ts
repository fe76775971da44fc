import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";
import { tableLookUp } from "../table/look-up.ts";

const HEADER = /^"?userId"?,"?movieId"?,"?tag"?,"?timestamp"?\s*$/;

/** MovieLens `tags.csv`, with titles from `movies.csv`. */
export const format: Format = {
  name: "movielens",
  recognise(file, options) {
    if (!HEADER.test(file.head[0])) return undefined;
    const movies = tableLookUp("resource", "movies.csv", { separator: ",", quoting: true }, [
      "title",
    ]);
    return { ...tableReader(file, options), lookUps: [movies] };
  },
};
