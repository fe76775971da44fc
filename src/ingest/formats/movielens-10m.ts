import type { Format, LookUp } from "../format.ts";
import { timesIn } from "../times.ts";

/** Nothing is quoted, and a tag may hold colons, so it is whatever lies between the numbers. */
const TAGGING = /^(\d+)::(\d+)::(.*)::(-?\d+)\s*$/s;
const MOVIE = /^(\d+)::(.*)::/s;
/** `ratings.dat` has the same layout, with stars in place of the tag. */
const STARS = /^[0-5](\.[05])?$/;

const MOVIES: LookUp = {
  kind: "resource",
  fileName: "movies.dat",
  read: (file, name) =>
    file.forEachLine((line) => {
      const [, key, title] = MOVIE.exec(line) ?? [];
      if (key !== undefined) name(key, title);
    }),
};

/** MovieLens 10M `tags.dat`: `user::movie::tag::seconds`, with titles from `movies.dat`. */
export const format: Format = {
  name: "movielens-10m",
  recognise(file, options) {
    const lines = file.head.filter((line) => line.trim() !== "");
    const tags = lines.flatMap((line) => TAGGING.exec(line)?.[3] ?? []);
    if (2 * tags.length <= lines.length || tags.every((tag) => STARS.test(tag))) return undefined;
    const times = timesIn(options.timeFormat ?? "seconds");
    return {
      choices: { times: times.name },
      lookUps: [MOVIES],
      read: (sink) =>
        file.forEachLine((line, number) => {
          if (line.trim() === "") return;
          const [, user, movie, tag, seconds] = TAGGING.exec(line) ?? [];
          const time = seconds === undefined ? undefined : times.parse(seconds);
          if (time === undefined) sink.setAside(number, "not user::movie::tag::seconds", line);
          else sink.row(user, movie, [tag], time);
        }),
    };
  },
};
