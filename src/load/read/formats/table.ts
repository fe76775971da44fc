import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";

/** Any delimited table: one tagging a row, or one post with a list of tags. */
export const format: Format = {
  name: "table",
  fallback: true,
  takesColumns: true,
  recognise: (file, options) => tableReader(file, options),
};
