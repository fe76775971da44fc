import type { Kind } from "../../hypergraph/kinds.ts";
import type { Batch, KeyBytes } from "../../store/load-buffer/batch.ts";
import type { Tally } from "../../store/load-buffer/source.ts";
import { wholeNumberOf } from "./ids/numbers.ts";
import { isPlainKey, keyFault, keyPattern, normaliseKey } from "./keys.ts";
import type { ReadOptions } from "./options.ts";

/** All malformed rows are counted, but a file's are kept only up to these numbers. */
const KEPT = { rows: 100_000, rowLength: 1 << 16, totalLength: 1 << 25 };

/** Thrown through a reader to stop it, once the rows that were asked for have been read. */
export class EnoughRows extends Error {}

export interface SinkOptions extends Pick<ReadOptions, "keepCase" | "skipTags"> {
  /** Stop each file after this many rows. */
  mostRows?: number;
}

/** Where a format puts its rows. Each row goes to exactly one of `row`, `skip` and `setAside`. */
export class RowSink {
  readonly tally: Tally;
  readonly warn: (message: string) => void;
  /** The line of the last row that was set aside with a fault that a cut could have caused. */
  lastUnfinished = 0;
  /** Set by a reader whose column of tags is named as ids. Small numbers are then no sign of ratings. */
  tagsAreIds = false;
  /** The rows that have a marker such as NULL in place of their tags, and the first such marker. */
  readonly untagged = { rows: 0, marker: "" };
  /** The number of tags that the option `skipTags` has left out. */
  dropped = 0;
  /** Whether tags lose their case. */
  readonly lowerCase: boolean;
  readonly #batch: Batch;
  readonly #drop: RegExp | undefined;
  readonly #mostRows: number;
  #keptLength = 0;

  constructor(batch: Batch, options: SinkOptions, warn: (message: string) => void) {
    this.#batch = batch;
    this.lowerCase = !options.keepCase;
    this.#drop = options.skipTags === undefined ? undefined : keyPattern(options.skipTags);
    this.#mostRows = options.mostRows ?? -1;
    this.warn = warn;
    const from = batch.length;
    this.tally = { from, to: from, read: 0, skipped: 0, setAside: 0, setAsideRows: [] };
  }

  /**
   * A post as it stands in the file. `time` is in milliseconds since 1970, or NaN. `line` and `text`
   * serve to set it aside, should a key be unusable.
   */
  row(
    user: string,
    resource: string,
    tags: readonly string[],
    time: number,
    line = this.tally.read + 1,
    text?: string,
  ): void {
    let plain = isPlainKey(user, false) && isPlainKey(resource, false);
    for (let i = 0; plain && i < tags.length; i++) plain = isPlainKey(tags[i], this.lowerCase);
    if (plain) {
      this.#add(user, resource, tags, time);
      return;
    }
    const keys = [user, resource].concat(tags);
    const fault = keys.map(keyFault).find(Boolean);
    if (fault) {
      this.setAside(line, fault, text ?? keys.join("\t"));
    } else {
      const tagKeys = tags.map((tag) => normaliseKey(tag, this.lowerCase));
      this.#add(normaliseKey(user, false), normaliseKey(resource, false), tagKeys, time);
    }
  }

  /** Tags to skip are compared as strings, which a plain row does not have. */
  get takesPlainRows(): boolean {
    return !this.#drop;
  }

  /** As `row`, for one tag and keys that are as they are stored, but for capitals of ASCII. */
  plainRow(keys: KeyBytes, time: number): void {
    this.#count();
    const { bytes, tag } = keys;
    for (let at = tag.from; this.lowerCase && at < tag.to; at++)
      if (bytes[at] >= 0x41 && bytes[at] <= 0x5a) bytes[at] += 0x20;
    this.#batch.addBytes(keys, time);
    this.tally.to = this.#batch.length;
  }

  /** Names a vertex that has a tagging. */
  name(kind: Kind, key: string, name: string): void {
    nameVertex(this.#batch, kind, normaliseKey(key, kind === "tag" && this.lowerCase), name);
  }

  /** A well-formed row that is no tagging. */
  skip(): void {
    this.#count();
    this.tally.skipped++;
  }

  skipUntagged(marker: string): void {
    this.skip();
    if (this.untagged.rows++ === 0) this.untagged.marker = marker;
  }

  /** `mayBeCut` says that the row could be the start of a sound one. */
  setAside(line: number, reason: string, text: string, mayBeCut = false): void {
    this.#count();
    if (mayBeCut) this.lastUnfinished = line;
    if (this.tally.setAside++ >= KEPT.rows || this.#keptLength > KEPT.totalLength) return;
    const row = text.replace(/\r$/, "");
    const kept = row.length > KEPT.rowLength ? `${row.slice(0, KEPT.rowLength)}…` : row;
    this.#keptLength += kept.length;
    // Copied through a buffer, since a slice of a string keeps its whole chunk of the file alive.
    this.tally.setAsideRows.push({ line, reason, text: Buffer.from(kept).toString() });
  }

  #add(user: string, resource: string, tags: readonly string[], time: number): void {
    this.#count();
    const batch = this.#batch;
    const before = batch.length;
    if (user !== "" && resource !== "") {
      for (const tag of tags) {
        if (tag === "") continue;
        if (this.#drop?.test(tag)) this.dropped++;
        else batch.add(user, resource, tag, time, batch.length === before);
      }
    }
    this.tally.to = batch.length;
    if (batch.length === before) this.tally.skipped++;
  }

  #count(): void {
    if (this.tally.read === this.#mostRows) throw new EnoughRows();
    this.tally.read++;
  }
}

/** Whether the batch has such a vertex, or undefined if the text cannot be a name. */
export function nameVertex(
  batch: Batch,
  kind: Kind,
  key: string,
  text: string,
): boolean | undefined {
  const name = keyFault(text) ? "" : normaliseKey(text, false);
  if (name === "") return undefined;
  const { vertices } = batch.columns[kind];
  // One of two files may have its ids as floats. They are mended only once all files are read.
  const known = vertices.keys.find(key) >= 0 ? key : (wholeNumberOf(key) ?? `${key}.0`);
  // A name that only repeats the key is not stored.
  if (name !== key) vertices.setName(known, name);
  return known === key || vertices.keys.find(known) >= 0;
}
