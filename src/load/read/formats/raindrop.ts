import type { Format } from "../format.ts";
import { soleOwner, tableReader } from "../table/detect-table.ts";
import { headerWith } from "../table/shape.ts";

/** One user's bookmarks in the CSV of Raindrop.io. The export of one collection has no `folder`. */
export const format: Format = {
  name: "raindrop",
  takesColumns: true,
  recognise(file, options) {
    const header = headerWith(file, ["url", "title", "tags", "created"]);
    if (!header?.some((name) => name === "folder" || name === "excerpt")) return undefined;
    if (header.some((name) => /user|author|owner/.test(name))) return undefined;
    const tagSeparator = options.tagSeparator ?? "comma";
    return tableReader(file, { ...options, tagSeparator }, { owners: soleOwner });
  },
};
