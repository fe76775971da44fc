import type { Format } from "../format.ts";
import { separatedList } from "../lists/detect.ts";
import { tagList } from "../lists/styles.ts";
import { addPost } from "../post-cells.ts";
import { looseTimes } from "../times.ts";

const BOOKMARKS = /<!DOCTYPE\s+NETSCAPE-Bookmark-file|<DT>\s*<A\s[^>]*\bADD_DATE\s*=/i;
const POCKET = /<li>\s*<a\s[^>]*\btime_added\s*=/i;

/** One user's bookmarks, as browsers and bookmarking sites export them. Pocket has its own spelling. */
export const format: Format = {
  name: "netscape",
  recognise(file, options) {
    const start = file.start.slice(0, 4096);
    const isPocket = !BOOKMARKS.test(start);
    if (!/^\s*</.test(file.start) || (isPocket && !POCKET.test(start))) return undefined;
    const times = looseTimes(options.timeFormat);
    const choices: Record<string, string> = {
      fields: `resource=HREF,tag=TAGS,time=${isPocket ? "TIME_ADDED" : "ADD_DATE"}`,
    };
    return {
      choices,
      async read(sink, surroundings) {
        const { firstAnchors, forEachAnchor } = await import("../markup/anchors.ts");
        const asked = options.tagSeparator ?? (isPocket ? "comma" : undefined);
        const list =
          asked === undefined
            ? separatedList(
                firstAnchors(file)
                  .map(({ tags }) => tags)
                  .filter(Boolean),
                [","],
              )
            : tagList(asked);
        choices["tag separator"] = list.name;
        if (list.doubt) sink.warn(list.doubt);
        const user = surroundings.soleUser(undefined);
        await forEachAnchor(file, isPocket ? "UL" : "DL", (link, line, text) => {
          if (!link) return sink.setAside(line, "a quote is not closed, or text follows it", text);
          const time = link.added === "0" ? "" : link.added;
          addPost([user, link.href, list.split(link.tags), time], times, sink, line, () => text);
        });
      },
    };
  },
};
