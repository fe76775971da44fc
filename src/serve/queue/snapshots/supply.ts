import type { Redis } from "ioredis";
import { errorMessage, HyperfolkError } from "../../../base/errors.ts";
import type { Snapshot } from "../../../tasks/task.ts";
import type { Log } from "../log.ts";
import type { SnapshotReference } from "../protocol.ts";
import type { SnapshotFolder } from "./folder.ts";
import { fetchFromRedis } from "./in-redis.ts";

/** Enough for the variants that one analysis alternates between. */
const HELD_IN_MEMORY = 4;

interface Places {
  redis: Redis;
  cache: SnapshotFolder;
  shared: SnapshotFolder | undefined;
}

/** Gets a worker its snapshots: from memory, its disk cache, the shared folder, or Redis. */
export class SnapshotSupply {
  readonly #places: Places;
  readonly #log: Log;
  /** The least recently used comes first. */
  readonly #held = new Map<string, Promise<Snapshot>>();

  constructor(places: Places, log: Log) {
    this.#places = places;
    this.#log = log;
  }

  get(reference: SnapshotReference): Promise<Snapshot> {
    const key = JSON.stringify(reference);
    const snapshot = this.#held.get(key) ?? this.#fetch(reference);
    snapshot.catch(() => this.#held.delete(key));
    this.#held.delete(key);
    this.#held.set(key, snapshot);
    for (const old of [...this.#held.keys()].slice(0, -HELD_IN_MEMORY)) this.#held.delete(old);
    return snapshot;
  }

  /** Frees the memory, and drops expired files. */
  async rest(): Promise<void> {
    this.#held.clear();
    await this.#places.cache.sweep();
  }

  async #fetch(reference: SnapshotReference): Promise<Snapshot> {
    const { redis, cache, shared } = this.#places;
    const sources = {
      cache: () => cache.get(reference),
      "shared folder": () => shared?.get(reference),
      Redis: () => fetchFromRedis(redis, reference),
    };
    for (const [from, read] of Object.entries(sources)) {
      const snapshot = await read();
      if (!snapshot) continue;
      this.#log("info", "snapshot fetched", { hash: reference.hash, from });
      if (from === "Redis") {
        await cache.put(snapshot).catch((error) => {
          this.#log("warn", "snapshot not cached", { error: errorMessage(error) });
        });
      }
      return snapshot;
    }
    const advice = shared ? " Check that --shared-dir is the same folder on both sides." : "";
    throw new HyperfolkError(
      `The snapshot ${reference.hash.slice(0, 12)} is missing or damaged.${advice}`,
    );
  }
}
