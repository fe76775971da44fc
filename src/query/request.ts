import type { Listeners } from "../base/progress.ts";
import type { Parameters } from "./parameters.ts";
import type { Value } from "./values.ts";

export const DEFAULT_TIMEOUT = 60;

/** Rows are handed on in batches of this many. */
export const BATCH_ROWS = 2000;

/** What either engine is asked. */
export interface Query {
  cypher: string;
  params: Parameters;
  write: boolean;
  /** Seconds. */
  timeout: number;
  /** The reader of the rows may be slow. A server would count that time, so only the client keeps it. */
  isPaced?: boolean;
  /** Rows past this number are not wanted. */
  mostRows?: number;
  /** Gives each node and relationship an `id`, and each relationship the ids of its `ends`. */
  withIds?: boolean;
  /** It is a named query, written for its engine, so differences between the engines do not matter. */
  isNamed?: boolean;
}

export interface RowListeners extends Listeners {
  /** Is called once at least. The next batch waits for it. */
  onRows(columns: string[], rows: Value[][]): void | Promise<void>;
}

/** What is known of a query once its rows have been handed on. */
export interface Outcome {
  /** There were more rows than `mostRows`. */
  isCut: boolean;
  /** Of EXPLAIN or PROFILE, as the engine draws it. */
  plan?: string;
  /** Of a query that may write: what it changed, such as `nodesCreated`. Counts of 0 are left out. */
  counters?: Record<string, number>;
}
