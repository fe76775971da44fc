import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";
import { tableLookUp } from "../table/look-up.ts";
import { headerWith } from "../table/shape.ts";

/** MovieLens `tags.csv`, with titles from `movies.csv`. */
export const format: Format = {
  name: "movielens",
  takesColumns: true,
  companions: /^movies\.csv$/,
  recognise(file, options) {
    if (!headerWith(file, ["userid", "movieid", "tag", "timestamp"])) return undefined;
    const movies = tableLookUp("movies.csv", { separator: ",", quoting: true }, ["title"]);
    return {
      ...tableReader(file, options, { lookUps: { movieid: movies } }),
      rest: /^(ratings|links|genome-\w+)\.csv$/,
    };
  },
};
