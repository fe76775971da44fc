// How the commands about tags scale, as Markdown tables. See docs/performance.md.
//
//   npm run bench:tags -- [--sizes 1e6,1e7] [--commands synonyms,communities]
import { createReadStream, createWriteStream, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { parseArgs } from "node:util";
import {
  copyOf,
  figure,
  generate,
  HYPERFOLK,
  printHeader,
  printRow,
  scratch,
  timed,
} from "./bench/measure.mjs";

/** Each command, with the flags that follow the store. */
const COMMANDS = {
  synonyms: ["--csv", scratch("synonyms.csv")],
  communities: ["--csv", scratch("communities.csv")],
};

const { values } = parseArgs({
  options: {
    sizes: { type: "string", default: "1e6,1e7" },
    commands: { type: "string", default: Object.keys(COMMANDS).join() },
  },
});
const commands = values.commands.split(",");
const unknown = commands.find((name) => !Object.hasOwn(COMMANDS, name));
if (unknown) throw new Error(`${unknown} is not one of the commands: ${Object.keys(COMMANDS)}.`);

const SYLLABLES = [..."bcdfghklmnprstvz"].flatMap((first) =>
  [..."aeiou"].map((vowel) => first + vowel),
);

/** A word of its own for each number. Tags such as t17 would spare the search for spellings. */
function wordFor(number) {
  let word = "";
  for (let left = Math.imul(number + 1, 0x9e3779b1) >>> 0, i = 0; left > 0; i++) {
    word += (i === 3 && number % 3 === 0 ? "-" : "") + SYLLABLES[left % SYLLABLES.length];
    left = Math.floor(left / SYLLABLES.length);
  }
  return word;
}

const TOPICS = 30;

/**
 * Every tenth tagging gets a tag that no other has, which is the long tail of a real site. With
 * `topics`, each resource is in one, and two tags in three have another word in each.
 */
async function* withWords(csv, topics) {
  let [row, text] = [0, ""];
  for await (const line of createInterface({ input: createReadStream(csv) })) {
    const rename = (_, resource, tag) => {
      const inTopic = tag * topics + (tag % 3 === 0 ? 0 : resource % topics);
      return `${resource},${wordFor(row % 10 === 0 ? 2 ** 30 + row : inTopic)},`;
    };
    text += `${line.replace(/(\d+),t(\d+),/, rename)}\n`;
    if (++row % 10_000 > 0) continue;
    yield text;
    text = "";
  }
  yield text;
}

async function storeOf(taggings, topics) {
  const [numbered, csv] = [generate("bookmarks", taggings), scratch("words.csv")];
  await pipeline(withWords(numbered, topics), createWriteStream(csv));
  const store = scratch(`${taggings}-${topics}.db`);
  const { counts } = JSON.parse(timed([...HYPERFOLK, "ingest", store, csv, "--json"]).stdout);
  for (const file of [numbered, csv]) rmSync(file);
  return { store, counts };
}

for (const name of commands) {
  // Where the test finds no topics, `communities` would skip the division.
  const topics = name === "communities" ? TOPICS : 1;
  const stores = [];
  for (const size of values.sizes.split(",")) stores.push(await storeOf(Number(size), topics));
  printHeader(name, "Taggings", "Tags", "Seconds", "CPU seconds", "Peak MiB", "Time as a multiple");
  let first;
  for (const { store, counts } of stores) {
    const call = [...HYPERFOLK, name, copyOf(store), ...COMMANDS[name]];
    const { seconds, cpuSeconds, mebibytes } = timed(call);
    first ??= seconds;
    const figures = [counts.taggings, counts.tag, seconds, cpuSeconds, mebibytes, seconds / first];
    printRow(...figures.map(figure));
  }
}
