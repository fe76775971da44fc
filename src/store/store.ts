import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import Database from "better-sqlite3";
import { InputError } from "../base/errors.ts";
import { APPLICATION_ID } from "../base/package.ts";
import type { Listeners } from "../base/progress.ts";
import { emptyStore, explainFailure, notAStore } from "./failures.ts";
import { beginRead, beginWrite, type OnBusy, rollBack } from "./lock.ts";
import { latestFormat, migrate } from "./migrations.ts";

const DEFAULT_WAIT_SECONDS = 60;
/** A lock that clears within this time is not worth a word to the user. */
const SILENT_WAIT_MS = 500;

type Work<T> = (db: Database.Database) => T | Promise<T>;

interface OpenOptions extends Listeners {
  wait?: number;
  /** Make the store, and its folder, if there is none. */
  create?: boolean;
}

/** One folksonomy in one SQLite file. All access goes through `read` and `write`. */
export class Store {
  readonly path: string;
  readonly #db: Database.Database;
  readonly #options: OpenOptions;
  #last: Promise<unknown> = Promise.resolve();
  #closing = false;

  private constructor(path: string, options: OpenOptions) {
    this.path = path;
    this.#options = options;
    // Resolved, so that ":memory:" and "file:x" name files like any other path.
    this.#db = new Database(resolve(path), { fileMustExist: !options.create, timeout: 0 });
  }

  /** Opens the store, brings its format up to date, runs `use`, and closes it. */
  static async use<T>(
    path: string,
    options: OpenOptions,
    use: (store: Store) => T | Promise<T>,
  ): Promise<T> {
    options.signal?.throwIfAborted();
    checkPath(path, options.create ?? false);
    let store: Store | undefined;
    try {
      store = new Store(path, options);
      await store.#prepare();
      return await use(store);
    } catch (error) {
      throw explainFailure(error, path, options.wait ?? DEFAULT_WAIT_SECONDS);
    } finally {
      if (store) await store.#close();
    }
  }

  /** Refuses a file that could not take a load, before time is spent on reading one. */
  static async checkBeforeLoad(path: string, options: OpenOptions): Promise<void> {
    if (existsSync(path)) await Store.use(path, { ...options, create: true }, () => {});
  }

  /** Runs `work` on one consistent state of the store. Writers wait until it ends. */
  read<T>(work: Work<T>): Promise<T> {
    return this.#transaction(beginRead, work);
  }

  /** Runs `work` all or nothing: SQLite's journal undoes it after an error or a killed process. */
  write<T>(work: Work<T>): Promise<T> {
    return this.#transaction(beginWrite, async (db) => {
      const result = await work(db);
      this.#options.signal?.throwIfAborted();
      db.exec("COMMIT");
      return result;
    });
  }

  /** A connection has one transaction at a time, so each waits for the one asked for before it. */
  #transaction<T>(begin: typeof beginRead, work: Work<T>): Promise<T> {
    const result = this.#last.then(async () => {
      this.#options.signal?.throwIfAborted();
      await begin(this.#db, this.#patience());
      try {
        return await work(this.#db);
      } finally {
        rollBack(this.#db);
      }
    });
    this.#last = result.catch(() => {});
    return result;
  }

  /** Bears with a busy store for `wait` seconds from now. */
  #patience(): OnBusy {
    const { wait = DEFAULT_WAIT_SECONDS, signal, onWarning } = this.#options;
    const start = performance.now();
    let warned = false;
    return (error) => {
      signal?.throwIfAborted();
      const waited = performance.now() - start;
      if (this.#closing || waited >= 1000 * wait) throw error;
      if (warned || waited < SILENT_WAIT_MS) return;
      warned = true;
      onWarning?.(`${this.path} is in use. Waiting up to ${wait} s for it.`);
    };
  }

  /** After a failure, other transactions may be under way. They end first, but wait for no lock. */
  async #close(): Promise<void> {
    this.#closing = true;
    await this.#last;
    this.#db.close();
  }

  async #prepare(): Promise<void> {
    const format = await this.read(() => this.#format());
    // Loads keep the references whole by construction, and checking costs three look-ups a row.
    this.#db.pragma("foreign_keys = OFF");
    if (format === latestFormat()) return;
    if (format === 0 && !this.#options.create) throw emptyStore(this.path);
    // Another process may have migrated it meanwhile, so the format is read again under the lock.
    await this.write((db) => migrate(db, this.#format()));
  }

  #format(): number {
    if (statSync(this.path).size === 0) return 0;
    if (this.#db.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
      throw notAStore(this.path);
    }
    const format = Number(this.#db.pragma("user_version", { simple: true }));
    if (format <= latestFormat()) return format;
    throw new InputError(
      `${this.path} was written by a newer hyperfolk (store format ${format}; this one reads up to ${latestFormat()}), and was left untouched. Upgrade hyperfolk to open it.`,
    );
  }
}

function checkPath(path: string, create: boolean): void {
  if (!existsSync(path)) {
    if (!create) {
      throw new InputError(
        `There is no store at ${path}. Check the path, or make one with "hyperfolk ingest STORE INPUT".`,
      );
    }
    mkdirSync(dirname(path), { recursive: true });
  } else if (statSync(path).isDirectory()) {
    throw new InputError(`${path} is a folder. Name a file, such as ${join(path, "store.db")}.`);
  }
}
