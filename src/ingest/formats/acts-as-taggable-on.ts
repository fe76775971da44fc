import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";
import { tableLookUp } from "../table/look-up.ts";
import { headerWith } from "../table/shape.ts";

/** The table `taggings` of that Rails library, with the names of the tags from its table `tags`. */
export const format: Format = {
  name: "acts-as-taggable-on",
  takesColumns: true,
  companions: /^tags\.[ct]sv$/,
  companionsBeside: /taggings/,
  recognise(file, options) {
    if (!headerWith(file, ["tag_id", "taggable_id", "taggable_type"])) return undefined;
    const dialect = { separator: /[\t;]/.exec(file.head[0])?.[0] ?? ",", quoting: true };
    const tags = tableLookUp(/^tags\.[ct]sv$/, dialect, ["name"]);
    return tableReader(file, options, { lookUps: { tagid: tags } });
  },
};
