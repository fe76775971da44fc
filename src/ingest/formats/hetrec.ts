import { utcTime } from "../dates.ts";
import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";
import { tableLookUp } from "../table/look-up.ts";
import type { Layout } from "../table/read-table.ts";

const HEADER = /^userID\t(artist|movie|bookmark)ID\ttagID\t(timestamp|(?:date_)?day\t)/;
const DIALECT = { separator: "\t", quoting: false };

/** Day, month and year, and in two of the three sets hour, minute and second. */
const timeFromParts: Layout["time"] = (fields) => {
  const [day, month, year, ...clock] = fields.slice(3, 9).map((part) => Number.parseInt(part, 10));
  return utcTime(year, month, day, ...clock);
};

/** The Last.fm, MovieLens and Delicious sets of HetRec 2011. Tags are ids, named in `tags.dat`. */
export const format: Format = {
  name: "hetrec",
  recognise(file, options) {
    const [, thing, timeColumn] = HEADER.exec(file.head[0]) ?? [];
    if (thing === undefined) return undefined;
    const lookUps = [
      tableLookUp("resource", `${thing}s.dat`, DIALECT, ["name", "title"]),
      tableLookUp("tag", "tags.dat", DIALECT, ["tagvalue", "value"]),
    ];
    if (timeColumn === "timestamp") {
      const timeFormat = options.timeFormat ?? "milliseconds";
      return { ...tableReader(file, { ...options, ...DIALECT, timeFormat }), lookUps };
    }
    const known = options.timeFormat === "none" ? {} : { time: timeFromParts };
    const reader = tableReader(file, { ...options, ...DIALECT }, known);
    return { ...reader, lookUps, twin: `user_tagged${thing}s-timestamps.dat` };
  },
};
