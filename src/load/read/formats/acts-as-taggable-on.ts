import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";
import { TAG_NAMES, TAGS_TABLE } from "../table/look-up.ts";
import { headerWith } from "../table/shape.ts";

/** The table `taggings` of that Rails library, with the names of the tags from its table `tags`. */
export const format: Format = {
  name: "acts-as-taggable-on",
  takesColumns: true,
  companions: TAGS_TABLE,
  companionsBeside: /taggings/,
  recognise(file, options) {
    if (!headerWith(file, ["tag_id", "taggable_id", "taggable_type"])) return undefined;
    return tableReader(file, options, { lookUps: { tagid: TAG_NAMES } });
  },
};
