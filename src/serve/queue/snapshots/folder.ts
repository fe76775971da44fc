import { open, readdir, rm, stat, utimes } from "node:fs/promises";
import { join } from "node:path";
import { writeAtomically } from "../../../base/files/atomic-file.ts";
import type { Snapshot } from "../../../tasks/task.ts";
import type { SnapshotReference } from "../protocol.ts";
import { assemble, chunksOf } from "./chunks.ts";

/** Snapshots and their abandoned drafts. Nothing else in the folder is ever removed. */
const OWN_FILE = /^[0-9a-f]{64}\.snapshot(\.\w+\.tmp)?$/;

export interface FolderBounds {
  bytes: number;
  unusedSeconds: number;
}

/** Snapshots as files named by their hash. Several processes may use one folder at once. */
export class SnapshotFolder {
  readonly #path: string;
  readonly #bounds: FolderBounds;

  constructor(path: string, bounds: FolderBounds) {
    this.#path = path;
    this.#bounds = bounds;
  }

  /** A damaged file counts as none, and is removed so that it gets written again. */
  async get(reference: SnapshotReference): Promise<Snapshot | undefined> {
    const path = this.#fileOf(reference.hash);
    const file = await open(path).catch(() => undefined);
    if (!file) return undefined;
    const snapshot = await assemble(
      reference,
      async (chunk) => (await file.read(chunk, 0, chunk.length)).bytesRead === chunk.length,
    ).finally(() => file.close());
    await (snapshot ? this.#touch(path) : rm(path).catch(() => {}));
    return snapshot;
  }

  /** Writes the snapshot unless it is there or above the bound, and marks it as just used. */
  async put({ graph, hash }: Snapshot): Promise<void> {
    const chunks = chunksOf(graph);
    const bytes = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    if (bytes > this.#bounds.bytes || (await this.#touch(this.#fileOf(hash)))) return;
    await this.sweep(bytes);
    await writeAtomically(this.#fileOf(hash), chunks);
  }

  /** Drops what has expired, and then the least recently used until `room` bytes are free. */
  async sweep(room = 0): Promise<void> {
    const names = await readdir(this.#path).catch(() => []);
    const files = [];
    for (const name of names.filter((each) => OWN_FILE.test(each))) {
      const path = join(this.#path, name);
      const found = await stat(path).catch(() => undefined);
      if (found) files.push({ path, bytes: found.size, used: found.mtimeMs });
    }
    let total = room;
    for (const { path, bytes, used } of files.sort((a, b) => b.used - a.used)) {
      total += bytes;
      const expired = Date.now() - used > 1000 * this.#bounds.unusedSeconds;
      if (expired || total > this.#bounds.bytes) await rm(path).catch(() => {});
    }
  }

  #fileOf(hash: string): string {
    return join(this.#path, `${hash}.snapshot`);
  }

  #touch(path: string): Promise<boolean> {
    const now = new Date();
    return utimes(path, now, now).then(
      () => true,
      () => false,
    );
  }
}

/** The coordinator keeps touching what it needs, so an hour allows for clocks that differ. */
export function sharedFolder(path: string | undefined): SnapshotFolder | undefined {
  if (path === undefined) return undefined;
  return new SnapshotFolder(path, { bytes: Number.POSITIVE_INFINITY, unusedSeconds: 3600 });
}
