import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import Database from "better-sqlite3";
import { errorCode, InputError } from "../errors.ts";
import { APPLICATION_ID } from "../package.ts";
import type { Listeners } from "../progress.ts";
import { emptyStore, explainFailure, notAStore } from "./failures.ts";
import { latestFormat, migrate } from "./migrations.ts";

const DEFAULT_WAIT_SECONDS = 60;
/** A lock that clears within this time is not worth a word to the user. */
const SILENT_WAIT_MS = 500;
/** How long one try for a lock may take, and the pause before the next. */
const TRY_MS = 20;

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

  private constructor(path: string, options: OpenOptions) {
    this.path = path;
    this.#options = options;
    // Resolved, so that ":memory:" and "file:x" name files like any other path.
    this.#db = new Database(resolve(path), {
      fileMustExist: !options.create,
      timeout: options.wait === 0 ? 0 : TRY_MS,
    });
  }

  /** Opens the store, brings its format up to date, runs `use`, and closes it. */
  static async use<T>(
    path: string,
    options: OpenOptions,
    use: (store: Store) => T | Promise<T>,
  ): Promise<T> {
    checkPath(path, options.create ?? false);
    let store: Store | undefined;
    try {
      store = new Store(path, options);
      await store.#prepare();
      return await use(store);
    } catch (error) {
      throw explainFailure(error, path, options.wait ?? DEFAULT_WAIT_SECONDS);
    } finally {
      if (store) store.#db.close();
    }
  }

  /** Refuses a file that could not take a load, before time is spent on reading one. */
  static async checkBeforeLoad(path: string, options: OpenOptions): Promise<void> {
    if (existsSync(path)) await Store.use(path, { ...options, create: true }, () => {});
  }

  /** Runs `work` on one consistent state of the store. Writers wait until it ends. */
  read<T>(work: Work<T>): Promise<T> {
    return this.#transaction("BEGIN; SELECT count(*) FROM sqlite_schema", work);
  }

  /** Runs `work` all or nothing: SQLite's journal undoes it after an error or a killed process. */
  write<T>(work: Work<T>): Promise<T> {
    // Exclusive from the start, so that no reader can make finished work fail at its commit.
    return this.#transaction("BEGIN EXCLUSIVE", async (db) => {
      const result = await work(db);
      this.#options.signal?.throwIfAborted();
      db.exec("COMMIT");
      return result;
    });
  }

  /** A connection has one transaction at a time, so each waits for the one asked for before it. */
  #transaction<T>(begin: string, work: Work<T>): Promise<T> {
    const result = this.#last.then(async () => {
      await this.#lock(begin);
      try {
        return await work(this.#db);
      } finally {
        this.#end();
      }
    });
    this.#last = result.catch(() => {});
    return result;
  }

  /**
   * SQLite waits for a lock by blocking the thread. The lock's holder may be another call in this
   * very process, and a signal must be heard, so it gets many short tries in place of one long one.
   */
  async #lock(begin: string): Promise<void> {
    const { wait = DEFAULT_WAIT_SECONDS, signal, onWarning } = this.#options;
    const start = performance.now();
    for (let warned = false; ; await setTimeout(TRY_MS)) {
      signal?.throwIfAborted();
      try {
        this.#db.exec(begin);
        return;
      } catch (error) {
        this.#end();
        const waited = performance.now() - start;
        if (!errorCode(error).startsWith("SQLITE_BUSY") || waited >= 1000 * wait) throw error;
        if (warned || waited < SILENT_WAIT_MS) continue;
        warned = true;
        onWarning?.(`${this.path} is in use. Waiting up to ${wait} s for it.`);
      }
    }
  }

  #end(): void {
    if (this.#db.inTransaction) this.#db.exec("ROLLBACK");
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
