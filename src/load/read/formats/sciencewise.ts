import type { Format, LookUp } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";
import { headerWith } from "../table/shape.ts";

/** A name is all that follows the first comma, since its own commas are not quoted. */
const CONCEPTS: Omit<LookUp, "kind"> = {
  fileName: "concepts.csv",
  read: (file, name) =>
    file.forEachLine((line) => {
      const [, key, text] = /^(\d+)[,;\t](.*)/s.exec(line.trim()) ?? [];
      if (key !== undefined) name(key, text.replace(/^"(.*)"$/s, "$1"));
    }),
};

/** ScienceWise `bookmarks.csv`. Tags are the ids of concepts. */
export const format: Format = {
  name: "sciencewise",
  takesColumns: true,
  companions: /^concepts\.csv$/,
  recognise: (file, options) =>
    headerWith(file, ["paper_id", "concept_id"]) &&
    tableReader(file, options, { lookUps: { conceptid: CONCEPTS } }),
};
