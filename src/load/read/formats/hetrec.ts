import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";
import { tableLookUp } from "../table/look-up.ts";
import { headerWith } from "../table/shape.ts";

/** Names may begin with a quote, which is then part of the name. */
const LOOK_UP_DIALECT = { separator: "\t", quoting: false };

/** The Last.fm, MovieLens and Delicious sets of HetRec 2011. Tags are ids, named in `tags.dat`. */
export const format: Format = {
  name: "hetrec",
  takesColumns: true,
  companions: /^(tags|artists|movies|bookmarks)\.dat$/,
  recognise(file, options) {
    const header = headerWith(file, ["userid", "tagid"]) ?? [];
    const thing = ["artist", "movie", "bookmark"].find((noun) => header.includes(`${noun}id`));
    if (thing === undefined) return undefined;
    const hasDays = header.includes("day") || header.includes("date_day");
    const lookUps = {
      [`${thing}id`]: tableLookUp(`${thing}s.dat`, LOOK_UP_DIALECT, ["name", "title"]),
      tagid: tableLookUp("tags.dat", LOOK_UP_DIALECT, ["tagvalue", "value"]),
    };
    return {
      ...tableReader(file, options, { lookUps }),
      rest: /\.dat$/,
      twin: hasDays ? `user_tagged${thing}s-timestamps.dat` : undefined,
    };
  },
};
