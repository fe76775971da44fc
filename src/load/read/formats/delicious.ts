import type { Format } from "../format.ts";
import { tagList } from "../lists/styles.ts";
import { firstElements } from "../markup/start.ts";
import { addPost } from "../post-cells.ts";
import { looseTimes } from "../times.ts";

/** One user's bookmarks in the XML of Delicious, which Pinboard writes too. */
export const format: Format = {
  name: "delicious",
  recognise(file, options) {
    if (firstElements(file).join() !== "posts,post" || !/\shref\s*=/.test(file.start))
      return undefined;
    const times = looseTimes(options.timeFormat);
    const list = tagList(options.tagSeparator ?? "space");
    return {
      choices: { fields: "resource=href,tag=tag,time=time", "tag separator": list.name },
      async read(sink, surroundings) {
        const { readXml } = await import("../markup/xml.ts");
        let user: string | undefined;
        await readXml(file, {
          open(element, post, line) {
            user ??= surroundings.soleUser(post.user);
            if (element !== "post") return;
            const { href = "", tag = post.tags ?? "", time = "" } = post;
            const text = (): string => JSON.stringify({ href, tag, time });
            addPost([user, href, list.split(tag), time], times, sink, line, text);
          },
        });
      },
    };
  },
};
