import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";

/** A RecBole atomic file: a table whose header gives each column a type, as in `user_id:token`. */
export const format: Format = {
  name: "recbole",
  takesColumns: true,
  recognise(file, options) {
    const names = file.head[0].trim().split("\t");
    if (!names.every((name) => /:(token|float)(_seq)?$/.test(name))) return undefined;
    return { ...tableReader(file, options), rest: /\.(item|user|kg|link|net)$/ };
  },
};
