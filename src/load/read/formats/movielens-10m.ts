import { lineReader } from "../fixed-lines.ts";
import type { Format, LookUp } from "../format.ts";
import { NotTaggings } from "../not-taggings.ts";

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

/** MovieLens 10M `tags.dat`, with titles from `movies.dat`. */
export const format: Format = {
  name: "movielens-10m",
  companions: /^movies\.dat$/,
  recognise(file, options) {
    const lines = file.head.filter((line) => line.trim() !== "");
    const tags = lines.flatMap((line) => TAGGING.exec(line)?.[3] ?? []);
    if (2 * tags.length <= lines.length) return undefined;
    if (options.format === undefined && tags.every((tag) => STARS.test(tag))) {
      throw new NotTaggings(
        `${file.path} has ratings where tags would be, so it is no folksonomy. Load tags.dat.`,
        "ratings, not tags",
      );
    }
    const reader = lineReader(file, options, {
      layout: "user::movie::tag::seconds",
      row: TAGGING,
      post: ([, user, movie, tag, seconds]) => [user, movie, [tag], seconds],
      times: "seconds",
    });
    return { ...reader, lookUps: [MOVIES], rest: /^ratings\.dat$|\.(sh|pl)$/ };
  },
};
