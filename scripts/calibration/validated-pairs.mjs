// Tries validated pairs of tags, where none should be found and where the right ones are known.
import { validatePairs } from "../../dist/analyses/project/validate.js";
import { percent, whole } from "../../dist/base/text/wording.js";
import { validatedPairs } from "../../dist/measure/validation/validated.js";
import { behaviour, setOf } from "./behaviour.mjs";
import { graphOfRows, runHere } from "./in-memory.mjs";

const TAGS = { onto: "tag", via: ["resource"] };

/**
 * A known limit. A user who copies a pair and then puts it on a whole album spreads it over users and
 * resources alike, so a few such pairs pass both tests. The trial only holds them to a handful.
 */
const HANDFUL = 5;

const imitatedAlbums = (index) => ({
  rows: behaviour({ imitation: 0.7, postsPerSitting: 3, seed: index + 1 }),
});

/** Rows of `[trial, result, passed]`. With `quick`, each trial has a few sets. */
export async function validatedPairRows({ quick = false } = {}) {
  const tried = async (count, make) => {
    const sets = [];
    for (let index = 0; index < (quick ? 2 : count); index++) {
      const { design, rows } = make(index);
      sets.push({ design, pairs: await pairsIn(rows) });
    }
    return sets;
  };
  const of = (truth) => (index) => setOf(truth, index);
  return [
    noTopicRow("Independent users", await tried(100, of("independent"))),
    noTopicRow("Imitation alone", await tried(60, of("imitation"))),
    noTopicRow("Imitation with albums", await tried(20, imitatedAlbums), HANDFUL),
    topicRow("Topics", await tried(50, of("topics"))),
    topicRow("Topics with imitation", await tried(20, of("both"))),
  ];
}

/** Any pair here is false. A false discovery rate of 5% allows some in one set of 20, on average. */
function noTopicRow(name, sets, tolerated = 0) {
  const counts = sets.map(({ pairs }) => pairs.length);
  const withAny = counts.filter((count) => count > 0).length;
  return [
    `${name}, ${sets.length} sets: validated pairs of tags`,
    withAny > 0 ? `In ${withAny} of the sets, and at most ${Math.max(...counts)}` : "None",
    counts.filter((count) => count > tolerated).length <= 0.05 * sets.length,
  ];
}

/** 25 users are often too few witnesses for any pair, so those sets need not have one. */
function topicRow(name, sets) {
  const pairs = sets.flatMap((set) => set.pairs);
  const within = pairs.filter(([a, b]) => a !== null && a === b).length / pairs.length;
  const hasPairs = (set) => set.pairs.length > 0;
  const counts = sets.filter(hasPairs).map((set) => set.pairs.length);
  const withManyUsers = sets.filter(({ design }) => design !== "25 users");
  return [
    `${name}, ${sets.length} sets: validated pairs of tags`,
    `In ${counts.length} of the sets, ${whole(Math.min(...counts))} to ${whole(Math.max(...counts))} each; ${percent(within)} lie within a topic`,
    withManyUsers.filter(hasPairs).length >= 0.9 * withManyUsers.length && within >= 0.95,
  ];
}

/** For each validated pair, the topics in which its two tags were planted. */
async function pairsIn(rows) {
  const { graph, keys } = graphOfRows(rows);
  const topicOf = new Map(rows.map(({ tag, topic }) => [tag, topic]));
  const { validation } = await validatePairs({ graph }, TAGS, {}, runHere, () => {});
  const test = validatedPairs(graph, TAGS, validation);
  const pairs = [];
  for (const [source, key] of keys.tag.entries())
    test.visit(source, source + 1, (target) =>
      pairs.push([topicOf.get(key), topicOf.get(keys.tag[target])]),
    );
  return pairs;
}
