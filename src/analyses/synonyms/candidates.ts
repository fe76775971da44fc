import { forEachBreathing } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Renumbered } from "../../hypergraph/hypergraph.ts";
import { pickHashes } from "../../hypergraph/keyed.ts";
import { highestScoring } from "../../hypergraph/ranking.ts";
import type { VariantName } from "../../prune/rules.ts";
import { namedIn, type Vertices } from "../../store/load-buffer/vertices.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Stored } from "../../view/stored.ts";
import type { Reason, SynonymPair, Synonyms } from "./result.ts";
import { matchBySpelling } from "./spelling.ts";
import { useTask } from "./tasks.ts";

export interface Tags {
  /** Numbered by their keys, so that no tie depends on the order of rows. */
  ordered: Renumbered;
  /** These two are numbered as the origin of `ordered`. */
  vertices: Vertices;
  keyHashes: Int32Array;
}

export async function readTags(stored: Stored, variant?: VariantName): Promise<Tags> {
  return {
    ordered: await stored.inKeyOrder(variant),
    vertices: await stored.vertices("tag", variant),
    keyHashes: await stored.keyHashes("tag", variant),
  };
}

export interface Candidates extends Pick<Synonyms, "found" | "comparedByUse"> {
  /** The best pairs, of one reason or of both. */
  best(count: number, reason?: Reason): SynonymPair[];
}

/** Gives each tag at most one more used tag to go into: by its spelling, or else by its use. */
export async function findCandidates(
  { ordered: { graph, origin }, vertices, keyHashes }: Tags,
  run: RunTask,
  listeners: Listeners,
): Promise<Candidates> {
  const taggings = degreesOf(graph, "tag");
  const [use, spellings] = await Promise.all([
    run(snapshotOf(graph), useTask, {}),
    matchBySpelling((tag) => vertices.label(origin.tag[tag]), taggings, listeners),
  ]);
  const byUse = new Map(
    use.matches.filter(({ from }) => spellings.to[from] < 0).map((match) => [match.from, match]),
  );
  const found = { spelling: 0, use: byUse.size };
  const scores = new Float64Array(taggings.length);
  await forEachBreathing(scores.length, listeners, (tag) => {
    if (spellings.to[tag] >= 0) found.spelling++;
    scores[tag] = spellings.to[tag] >= 0 ? spellings.score(tag) : (byUse.get(tag)?.score ?? 0);
  });

  const named = (tag: number): SynonymPair["to"] => ({
    ...namedIn(vertices)(origin.tag[tag]),
    taggings: taggings[tag],
  });
  const pairOf = (tag: number): SynonymPair => {
    const match = byUse.get(tag);
    if (match) {
      const { from, to, score, ...evidence } = match;
      return { from: named(from), to: named(to), reason: "use", score, evidence };
    }
    const evidence = { difference: spellings.difference(tag) };
    const to = named(spellings.to[tag]);
    return { from: named(tag), to, reason: "spelling", score: scores[tag], evidence };
  };
  const hashes = pickHashes(keyHashes, origin.tag);
  const only = (reason: Reason): Float64Array =>
    scores.map((score, tag) => (spellings.to[tag] >= 0 === (reason === "spelling") ? score : 0));
  return {
    found,
    comparedByUse: use.compared,
    best: (count, reason) =>
      highestScoring(reason ? only(reason) : scores, hashes, count).map(pairOf),
  };
}
