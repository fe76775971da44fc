import type { Format } from "../format.ts";
import { soleOwner, tableReader } from "../table/detect-table.ts";
import { headerWith } from "../table/shape.ts";

/** One user's list from Pocket. Its zip has such files in parts. `netscape` reads its older HTML. */
export const format: Format = {
  name: "pocket",
  takesColumns: true,
  recognise: (file, options) =>
    headerWith(file, ["title", "url", "time_added", "tags", "status"]) &&
    tableReader(
      file,
      { ...options, tagSeparator: options.tagSeparator ?? "bar" },
      { owners: soleOwner },
    ),
};
