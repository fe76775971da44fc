import type { Answer, Query } from "../values.ts";

/** What the child process is asked to do with the graph in `file`. */
export type Request = { file: string } & ({ build: string[] } | { query: Query });

export type Reply =
  { answer: Answer } | { failure: "open" | "query" | "write" | "timeout"; message: string };
