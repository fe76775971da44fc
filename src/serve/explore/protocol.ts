// What the server of `explore` sends to its page, whose source is in web/.

import type { Progress } from "../../base/progress.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import type { VariantName } from "../../prune/rules.ts";

export interface Vertex {
  kind: Kind;
  key: string;
  name: string;
  /** Its taggings. */
  degree: number;
  /** Null where it has none, and while the communities are being found. */
  community: number | null;
}

export interface State {
  title: string;
  engine: string;
  /** Null until the store has been read. Search and the views of vertices then work. */
  counts: Counts | null;
  hasMap: boolean;
  /** What the server is busy with. */
  progress: Progress | null;
  /** Why it has stopped short. */
  error: string | null;
}

export interface Topic {
  id: number;
  tags: Vertex[];
  share: number;
  /** Whether it passes the test of topics by itself. */
  confirmed: boolean;
}

export interface TagMap {
  topics: Topic[];
  tags: Vertex[];
  /** Places in `tags`. */
  edges: [source: number, target: number][];
  /** What the map shows, or why there is none. */
  caption: string;
}

export interface Example {
  title: string;
  cypher: string;
  /** A JSON object. */
  params: string;
}

/** A vertex's neighbours in one projection, beside chance. */
export interface Figure {
  via: Kind[];
  neighbours: number;
  expected: number;
  /** The difference in words. */
  reading: string;
}

export interface VertexView {
  /** Its `degree` is that of the variant, and 0 if pruning removes it. */
  vertex: Vertex;
  variant: VariantName;
  via: Kind[];
  topic: Topic | null;
  figures: Figure[];
  /** How many vertices of the `via` kinds it has. */
  connectors: number;
  neighbours: (Vertex & { shared: number })[];
  /** For each other kind, the vertices that are in most of its taggings. */
  partners: { kind: Kind; count: number; first: (Vertex & { taggings: number })[] }[];
  queries: Example[];
}

export interface QueryRequest {
  cypher: string;
  params: string;
  /** Asks for all the rows, as the text of a file. */
  download?: "csv" | "json";
}

export interface ResultCell {
  text: string;
  isNumber?: boolean;
  vertex?: Pick<Vertex, "kind" | "key">;
}

export interface Picture {
  /** A tagging has no `vertex`. */
  nodes: { id: string; vertex?: Vertex }[];
  edges: [source: string, target: string][];
}

export interface QueryAnswer {
  columns: string[];
  rows: ResultCell[][];
  isCut: boolean;
  plan?: string;
  picture: Picture;
  seconds: number;
}

/** The response to a query has one of these on each line. It ends with an `answer` or an `error`. */
export type QueryEvent =
  | { progress: Progress }
  | { warning: string }
  | { text: string }
  | { answer: QueryAnswer }
  | { error: string };
