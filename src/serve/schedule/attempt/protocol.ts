import type { Progress } from "../../../base/progress.ts";
import type { Neo4jSettings } from "../../../query/neo4j/settings.ts";
import type { CoordinatorOptions } from "../../queue/options.ts";

/** What the service tells the process that makes one attempt at a run. */
export interface Order extends CoordinatorOptions {
  store: string;
  run: number;
  lease: string;
  /** Reports to keep. */
  keep: number;
  neo4j?: Neo4jSettings;
}

export type Ending =
  | { status: "succeeded" | "unchanged" }
  /** Unusable input is `final`: another attempt would meet the same. */
  | { status: "failed"; error: string; final: boolean };

/** What an attempt waits for: the results of its tasks, or the lock that an earlier attempt still has. */
export type WaitsFor = "tasks" | "lock" | null;

export type Message =
  { progress: Progress } | { warning: string } | { awaits: WaitsFor } | { ending: Ending };

/** The attempt's signs of life: one character at each beat, on a pipe of their own. */
export const PULSE = { descriptor: 4, everyMs: 500, working: "+", idle: "." };
