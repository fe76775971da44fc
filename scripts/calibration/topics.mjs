// Tries the finding of topics and their test, on sets of behaviour whose truth is known.

import { testedDivision } from "../../dist/analyses/communities/topics.js";
import { writeKeyHash } from "../../dist/base/hash.js";
import { percent } from "../../dist/base/text/wording.js";
import { adoptColumns } from "../../dist/hypergraph/hypergraph.js";
import { inOrderOfUse } from "../../dist/hypergraph/keyed.js";
import { byKind } from "../../dist/hypergraph/kinds.js";
import { TOPIC_ROLES } from "../../dist/measure/communities/roles.js";
import { DESIGNS, setOf } from "./behaviour.mjs";

/** For each truth: its name, the right verdict, and how many sets try it. */
const TRUTHS = {
  independent: ["Independent users", "none", 100],
  imitation: ["Imitation alone", "none", 40],
  topics: ["Planted topics", "found", 50],
  both: ["Planted topics with imitation", "found", 20],
};
const HARD_DESIGNS = ["12 unequal topics", "overlapping topics", "25 users"];

/**
 * Rows of `[trial, result, passed]`. With `quick`, each design has one set. The sets are numbered from
 * `first`. The method was tuned on those from 1,000 on.
 */
export async function topicRows({ quick = false, first = 0 } = {}) {
  const sets = {};
  for (const [truth, [, , count]] of Object.entries(TRUTHS)) {
    sets[truth] = [];
    const length = quick ? Object.keys(DESIGNS[truth]).length : count;
    for (let index = first; index < first + length; index++) {
      const { design, rows } = setOf(truth, index);
      const { evidence, topicOf } = await topicsIn(rows);
      sets[truth].push({ design, ...evidence, recovered: shareRecovered(rows, topicOf.tag) });
    }
  }
  return [
    ...Object.keys(TRUTHS).map((truth) => verdictRow(truth, sets[truth])),
    ...HARD_DESIGNS.map((hard) => recoveryRow(sets.topics.filter(({ design }) => design === hard))),
  ];
}

/** The tested topics of rows of `{ user, resource, tag }`. `topicOf` has a map from keys for each kind. */
export async function topicsIn(rows, seed = 1) {
  const keys = byKind((kind) => [...new Set(rows.map((row) => row[kind]))]);
  const columns = byKind((kind) => {
    const numbers = new Map(keys[kind].map((key, vertex) => [key, vertex]));
    return Int32Array.from(rows, (row) => numbers.get(row[kind]));
  });
  const keyHashes = byKind((kind) => {
    const hashes = new Int32Array(2 * keys[kind].length);
    for (const [vertex, key] of keys[kind].entries()) writeKeyHash(hashes, vertex, String(key));
    return hashes;
  });
  const { graph, origin } = inOrderOfUse({ graph: adoptColumns(columns).graph, keyHashes });
  const onThisThread = async (snapshot, task, params) => task.perform(snapshot.graph, params);
  const { homes, ...tested } = await testedDivision(graph, TOPIC_ROLES, seed, onThisThread);
  const topicOf = byKind(
    (kind) => new Map(Array.from(origin[kind], (old, at) => [keys[kind][old], homes[kind][at]])),
  );
  return { ...tested, topicOf };
}

/** The share of the planted taggings whose tag is in its topic. A found topic stands for one planted topic only. */
export function shareRecovered(rows, topicOfTag) {
  const planted = rows.filter(({ topic }) => topic !== null);
  const together = new Map();
  for (const { tag, topic } of planted.filter(({ tag }) => topicOfTag.get(tag) >= 0)) {
    const match = `${topic} ${topicOfTag.get(tag)}`;
    together.set(match, (together.get(match) ?? 0) + 1);
  }
  const [truths, taken] = [new Set(), new Set()];
  let recovered = 0;
  for (const [match, count] of [...together].sort((a, b) => b[1] - a[1])) {
    const [truth, found] = match.split(" ");
    if (truths.has(truth) || taken.has(found)) continue;
    truths.add(truth);
    taken.add(found);
    recovered += count;
  }
  return recovered / planted.length;
}

/** No set without topics may have any. Nine in ten of all sets must get the right verdict. */
function verdictRow(truth, sets) {
  const [name, right] = TRUTHS[truth];
  const having = (wanted) => sets.filter(({ verdict }) => verdict === wanted).length;
  const ratios = sets.flatMap(({ ratio }) => ratio ?? []);
  const [lowest, highest] = [Math.min(...ratios), Math.max(...ratios)];
  return [
    `${name}, ${sets.length} sets: the test of topics`,
    `Found in ${having("found")}, none in ${having("none")}, undecided in ${having("undecided")}; ratios from ${lowest.toFixed(2)} to ${highest.toFixed(2)}`,
    having(right) >= 0.9 * sets.length && (right === "found" || having("found") === 0),
  ];
}

function recoveryRow(sets) {
  const shares = sets.map(({ recovered }) => recovered);
  const mean = shares.reduce((sum, share) => sum + share) / sets.length;
  return [
    `Planted topics, ${sets[0].design}, ${sets.length} sets: taggings recovered`,
    `${percent(mean)} on average, and ${percent(Math.min(...shares))} at worst`,
    mean >= 0.9,
  ];
}
