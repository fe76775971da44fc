import type { Database } from "better-sqlite3";
import { errorCode, errorMessage } from "../base/errors.ts";
import type { Listeners } from "../base/progress.ts";
import type { Store } from "./store.ts";

export function readResult(db: Database, key: string): string | undefined {
  return db.prepare<[string], string>("SELECT result FROM results WHERE key = ?").pluck().get(key);
}

/** Each commit waits for the disk, so results that follow one within this time share the next. */
const COMMIT_PAUSE_MS = 500;

type Row = [key: string, task: string, result: string];

/** Task results, as JSON text, for one state of the taggings. Those of other states are dropped. */
export class ResultCache {
  readonly #store: Store;
  readonly #origin: string;
  readonly #listeners: Listeners;
  #writable = true;
  #lastWrite = Promise.resolve();
  #waiting: Row[] = [];
  #pause: NodeJS.Timeout | undefined;

  /** `origin` is the hash of the raw snapshot. */
  constructor(store: Store, origin: string, listeners: Listeners) {
    this.#store = store;
    this.#origin = origin;
    this.#listeners = listeners;
  }

  get(key: string): Promise<string | undefined> {
    return this.#store.read((db) => readResult(db, key));
  }

  /** Stores a result now, or within half a second. The last call must be followed by `flush`. */
  async put(...row: Row): Promise<void> {
    this.#waiting.push(row);
    if (this.#pause) return;
    const written = this.flush();
    // An error that nobody waits for here comes out of the next `flush`.
    this.#pause = setTimeout(() => this.flush().catch(() => {}), COMMIT_PAUSE_MS);
    await written;
  }

  /** A store that is read-only, busy or full still gives its answer, only not faster next time. */
  flush(): Promise<void> {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    // One at a time, so that after a failure the others do not each wait for the store again.
    this.#lastWrite = this.#lastWrite.then(() => this.#write(this.#waiting.splice(0)));
    return this.#lastWrite;
  }

  async #write(rows: Row[]): Promise<void> {
    if (!this.#writable || rows.length === 0) return;
    try {
      await this.#store.write((db) => {
        db.prepare("DELETE FROM results WHERE origin <> ?").run(this.#origin);
        const put = db.prepare(
          "REPLACE INTO results (origin, key, task, result) VALUES (?, ?, ?, ?)",
        );
        for (const row of rows) put.run(this.#origin, ...row);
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
