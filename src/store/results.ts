import type { Database } from "better-sqlite3";
import { errorCode, errorMessage } from "../errors.ts";
import type { Listeners } from "../progress.ts";
import type { Store } from "./store.ts";

export function readResult(db: Database, key: string): string | undefined {
  return db.prepare<[string], string>("SELECT result FROM results WHERE key = ?").pluck().get(key);
}

/** Task results, as JSON text, for one state of the taggings. Those of other states are dropped. */
export class ResultCache {
  readonly #store: Store;
  readonly #origin: string;
  readonly #listeners: Listeners;
  #writable = true;
  #lastPut = Promise.resolve();

  /** `origin` is the hash of the raw snapshot. */
  constructor(store: Store, origin: string, listeners: Listeners) {
    this.#store = store;
    this.#origin = origin;
    this.#listeners = listeners;
  }

  get(key: string): Promise<string | undefined> {
    return this.#store.read((db) => readResult(db, key));
  }

  /** A store that is read-only, busy or full still gives its answer, only not faster next time. */
  put(key: string, task: string, result: string): Promise<void> {
    // One at a time, so that after a failure the others do not each wait for the store again.
    this.#lastPut = this.#lastPut.then(() => this.#write(key, task, result));
    return this.#lastPut;
  }

  async #write(key: string, task: string, result: string): Promise<void> {
    if (!this.#writable) return;
    try {
      await this.#store.write((db) => {
        db.prepare("DELETE FROM results WHERE origin <> ?").run(this.#origin);
        db.prepare("REPLACE INTO results (key, origin, task, result) VALUES (?, ?, ?, ?)").run(
          key,
          this.#origin,
          task,
          result,
        );
      });
    } catch (error) {
      if (!/^SQLITE_(READONLY|CANTOPEN|BUSY|FULL|IOERR)/.test(errorCode(error))) throw error;
      this.#writable = false;
      this.#listeners.onWarning?.(
        `Results are not being cached in ${this.#store.path}: ${errorMessage(error)}.`,
      );
    }
  }
}
