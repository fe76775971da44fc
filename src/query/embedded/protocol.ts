import type { Outcome, Query } from "../request.ts";
import type { Value } from "../values.ts";

/** The start of each variable that is added to a query. No column of such a name is given. */
export const ADDED_NAME = "hyperfolk_r";

/** The name of a graph that is in no file. */
export const IN_MEMORY = ":memory:";

/** A warning that is due only if the graph has certain letters. */
export interface TextDoubt {
  /** A class of characters, which JavaScript and Ladybug read alike. */
  letters: string;
  /** True if the query itself has such a letter. */
  isCertain: boolean;
  message: string;
}

/** A query in Ladybug's Cypher, which means what the written one does on Neo4j. */
export interface Translation {
  cypher: string;
  params: Record<string, Value>;
  /** Several threads would mix up sorted rows. */
  onOneThread: boolean;
  /** Warnings of differences that remain. */
  doubts: string[];
  textDoubts: TextDoubt[];
  /** For each item of the last RETURN, its text if it has no alias and was rewritten. */
  rewritten: (string | null)[];
}

/** `cypher` is as it was written. */
export interface PreparedQuery extends Omit<Query, "params"> {
  /** The first that Ladybug understands is run. */
  translations: Translation[];
  /** Only find out whether it can run. */
  isTrial?: boolean;
}

/** What the child process is to do with the graph in `file`: run statements, or answer a query. */
export type Request = { file: string } & ({ build: string[] } | { query: PreparedQuery });

export type Reply =
  { outcome: Outcome } | { failure: "open" | "query" | "write" | "timeout"; message: string };

/** The child waits for a word from its parent after each batch of rows. */
export type Message = Reply | { warning: string } | { columns: string[]; rows: Value[][] };
