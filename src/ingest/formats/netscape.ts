import type { Format } from "../format.ts";
import { addPost } from "../post-cells.ts";
import { tagList } from "../tag-lists.ts";
import { looseTimes } from "../times.ts";

const BOOKMARKS = /<!DOCTYPE\s+NETSCAPE-Bookmark-file|<DT>\s*<A\s[^>]*\bADD_DATE\s*=/i;

/** One user's bookmarks, as browsers and bookmarking sites export them. */
export const format: Format = {
  name: "netscape",
  recognise(file, options) {
    if (!/^\s*</.test(file.start) || !BOOKMARKS.test(file.start.slice(0, 4096))) return undefined;
    const times = looseTimes(options.timeFormat);
    const list = tagList(options.tagSeparator ?? "comma");
    return {
      choices: { fields: "resource=HREF,tag=TAGS,time=ADD_DATE", "tag separator": list.name },
      async read(sink, surroundings) {
        const { forEachAnchor } = await import("../markup/anchors.ts");
        const user = surroundings.soleUser(undefined);
        await forEachAnchor(file, (link, line, text) => {
          if (!link) return sink.setAside(line, "a quote is not closed, or text follows it", text);
          const time = link.added === "0" ? "" : link.added;
          addPost([user, link.href, list.split(link.tags), time], times, sink, line, () => text);
        });
      },
    };
  },
};
