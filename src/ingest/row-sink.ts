import type { Batch } from "../batch/batch.ts";
import type { Tally } from "../batch/source.ts";
import { normaliseKey } from "./keys.ts";

/** All malformed rows are counted, but only so many of a file, and so much of each, are kept. */
const SET_ASIDE_KEPT = 10_000;
const SET_ASIDE_LENGTH = 2000;

/** Where a format puts its rows. Each row goes to exactly one of `row`, `skip` and `setAside`. */
export class RowSink {
  readonly tally: Tally;
  readonly warn: (message: string) => void;
  /** The line of the last row that was set aside. */
  lastSetAside = 0;
  readonly #batch: Batch;
  readonly #lowerCase: boolean;

  constructor(batch: Batch, keepCase: boolean, warn: (message: string) => void) {
    this.#batch = batch;
    this.#lowerCase = !keepCase;
    this.warn = warn;
    const from = batch.length;
    this.tally = { from, to: from, read: 0, skipped: 0, setAside: 0, setAsideRows: [] };
  }

  /** A post as it stands in the file. `time` is in milliseconds since 1970, or NaN. */
  row(user: string, resource: string, tags: readonly string[], time: number): void {
    const userKey = normaliseKey(user, false);
    const resourceKey = normaliseKey(resource, false);
    const before = this.#batch.length;
    if (userKey !== "" && resourceKey !== "") {
      for (const tag of tags) {
        const tagKey = normaliseKey(tag, this.#lowerCase);
        if (tagKey === "") continue;
        this.#batch.add(userKey, resourceKey, tagKey, time, this.#batch.length === before);
      }
    }
    this.tally.read++;
    this.tally.to = this.#batch.length;
    if (this.#batch.length === before) this.tally.skipped++;
  }

  /** A well-formed row that is no tagging. */
  skip(): void {
    this.tally.read++;
    this.tally.skipped++;
  }

  setAside(line: number, reason: string, text: string): void {
    this.tally.read++;
    this.lastSetAside = line;
    if (this.tally.setAside++ >= SET_ASIDE_KEPT) return;
    // Copied through a buffer, since a slice of a string keeps its whole chunk of the file alive.
    const copy = Buffer.from(text.trimEnd().slice(0, SET_ASIDE_LENGTH)).toString();
    this.tally.setAsideRows.push({ line, reason, text: copy });
  }
}
