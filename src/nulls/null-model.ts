import type { Random } from "../base/random.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { Kind } from "../hypergraph/kinds.ts";

/** The shares of the taggings that a draw gave another resource, and another tag. */
export interface Moved {
  resource: number;
  tag: number;
}

/** One random version of the data. */
export interface Draw {
  graph: Hypergraph;
  moved: Moved;
}

/** The number of each resource's and tag's topic, or −1 if it has none. */
export type TopicHomes = Record<"resource" | "tag", Int32Array>;

/** A way to deal the data again at random, while some of it is kept. */
export interface NullModel {
  /** The value of `--null`, and its field in report.json. */
  name: string;
  /** For legends and tables, in lower case. */
  label: string;
  /** Completes "A draw keeps ...". */
  keeps: string;
  /** What it keeps beyond the models before it, in up to 60 letters. It stands at its bar of the ladder. */
  caption: string;
  /**
   * The ladder credits this cause with the distance that the model takes away. `field` is the cause's
   * name in report.json, and `cause` its name in a sentence.
   */
  step: { field: string; cause: string };
  /** Whether it keeps all that the models before it keep. */
  isNested: boolean;
  /** It is drawn only where the data has topics, and is given those. */
  needsTopics?: true;
  /** A statistic means something in a draw only if it involves no other kinds than these. */
  serves: readonly Kind[];
  /** Selects its random numbers. No two models share one, and a released model's never changes. */
  stream: number;
  /**
   * The data is numbered `inKeyOrder`. Which triples are drawn may depend on those numbers, but not
   * on the order of the rows. The data's own columns must not be changed.
   */
  draw(data: Hypergraph, random: Random, topics?: TopicHomes): Draw;
}
