import type { Chunks } from "./chunks.ts";

/** The files in an archive, which stays open until it is closed. */
export interface Listing {
  entries: Entry[];
  close(): void;
}

export interface Entry {
  name: string;
  size: number;
  /** `shown` is the entry's path for messages. */
  open(shown: string, signal: AbortSignal): Chunks;
}
