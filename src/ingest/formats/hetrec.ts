import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";
import { tableLookUp } from "../table/look-up.ts";
import { headerWith } from "../table/shape.ts";

/** Names may begin with a quote, which is then part of the name. */
const LOOK_UP_DIALECT = { separator: "\t", quoting: false };

/** The Last.fm, MovieLens and Delicious sets of HetRec 2011. Tags are ids, named in `tags.dat`. */
export const format: Format = {
  name: "hetrec",
  companions: /^(tags|artists|movies|bookmarks)\.dat$/,
  recognise(file, options) {
    const header = headerWith(file, ["userid", "tagid"]) ?? [];
    const thing = ["artist", "movie", "bookmark"].find((noun) => header.includes(`${noun}id`));
    if (thing === undefined) return undefined;
    const hasDays = header.includes("day") || header.includes("date_day");
    return {
      ...tableReader(file, options),
      lookUps: [
        tableLookUp("resource", `${thing}s.dat`, LOOK_UP_DIALECT, ["name", "title"]),
        tableLookUp("tag", "tags.dat", LOOK_UP_DIALECT, ["tagvalue", "value"]),
      ],
      rest: /\.dat$/,
      twin: hasDays ? `user_tagged${thing}s-timestamps.dat` : undefined,
    };
  },
};
