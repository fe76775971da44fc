import type { Format, LookUp } from "../format.ts";
import { tagList } from "../lists/styles.ts";
import { firstElements } from "../markup/start.ts";
import { addPost } from "../post-cells.ts";
import { looseTimes } from "../times.ts";

const QUESTION = "1";

const USERS: LookUp = {
  kind: "user",
  fileName: "Users.xml",
  async read(file, name) {
    const { readXml } = await import("../markup/xml.ts");
    await readXml(file, { open: (_, { Id = "", DisplayName = "" }) => name(Id, DisplayName) });
  },
};

/** `Posts.xml` of a Stack Exchange dump. A question's owner is taken to have given its tags. */
export const format: Format = {
  name: "stack-exchange",
  companions: /^Users\.xml$/,
  recognise(file, options) {
    const [root, child = "row"] = firstElements(file);
    if (root !== "posts" || child !== "row") return undefined;
    const times = looseTimes(options.timeFormat);
    const [angle, bar] = [tagList("angle"), tagList("bar")];
    return {
      choices: { fields: "user=OwnerUserId,resource=Id,tag=Tags,time=CreationDate" },
      lookUps: [USERS],
      rest: /\.xml$/,
      async read(sink) {
        const { readXml } = await import("../markup/xml.ts");
        await readXml(file, {
          open(element, row, line) {
            if (element !== "row") return;
            const { Id = "", OwnerUserId = "", Tags = "", CreationDate = "", Title } = row;
            if ((row.PostTypeId ?? QUESTION) !== QUESTION) return sink.skip();
            const tags = (Tags.trim().startsWith("|") ? bar : angle).split(Tags);
            const text = (): string => JSON.stringify({ Id, OwnerUserId, Tags, CreationDate });
            addPost([OwnerUserId, Id, tags, CreationDate], times, sink, line, text);
            if (Title) sink.name("resource", Id, Title);
          },
        });
      },
    };
  },
};
