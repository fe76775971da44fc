// The inputs of `npm run bench`. Each has a `title`, and a `path` that makes the file if it is missing.
import {
  createReadStream,
  createWriteStream,
  existsSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { seededRandom } from "../../dist/base/random.js";
import { whole } from "../../dist/base/text/wording.js";
import { generate } from "./measure.mjs";

const TAGS_OF_EACH = 4;

/** `folder` keeps the files, so that they can serve another run. */
export function inputsIn(folder) {
  const made = (title, name, write) => ({
    title,
    async path() {
      const path = join(folder, `${name}.csv`);
      if (existsSync(path)) return path;
      await write(`${path}.part`);
      renameSync(`${path}.part`, path);
      return path;
    },
  });
  const generated = (shape, size) =>
    made(`${whole(size)} ${shape}`, `${shape}-${size}`, (path) => generate(shape, size, path));
  return {
    generated,
    quoted: (shape, size) =>
      made(`${whole(size)} ${shape}, quoted`, `${shape}-${size}-quoted`, async (path) =>
        pipeline(quotedRows(await generated(shape, size).path()), createWriteStream(path)),
      ),
    hubs: (items) =>
      made(`${whole(items)} items with Zipf tags`, `hubs-${items}`, (path) =>
        writeFileSync(path, hubRows(items)),
      ),
  };
}

/** Last.fm, or nothing if HYPERFOLK_TEST_DATA does not name a folder that has it. */
export function lastfm() {
  const path = join(process.env.HYPERFOLK_TEST_DATA ?? "", "data/hetrec2011-lastfm-2k.zip");
  return existsSync(path) ? { title: "Last.fm", path: async () => path } : undefined;
}

/** The same taggings, with all three keys in quotes and a letter beyond ASCII in each tag. */
async function* quotedRows(plain) {
  let text;
  for await (const line of createInterface({ input: createReadStream(plain) })) {
    const [user, resource, tag, time] = line.split(",");
    text = text === undefined ? `${line}\n` : `${text}"${user}","${resource}","é${tag}",${time}\n`;
    if (text.length < 1 << 16) continue;
    yield text;
    text = "";
  }
  yield text;
}

/** Each item has four tags, drawn with a weight of about 1 / rank from a quarter as many as there are items. */
function hubRows(items) {
  const random = seededRandom(1);
  const lines = ["user,resource,tag"];
  for (let item = 0; item < items; item++) {
    const tags = new Set();
    while (tags.size < TAGS_OF_EACH) tags.add(Math.floor((items / 4 + 5) ** random.unit()));
    for (const tag of tags) lines.push(`u${item % 1000},r${item},t${tag}`);
  }
  return `${lines.join("\n")}\n`;
}
