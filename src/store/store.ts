import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import Database from "better-sqlite3";
import { errorCode, InputError } from "../errors.ts";
import { APPLICATION_ID } from "../package.ts";
import type { Listeners } from "../progress.ts";
import { emptyStore, explainFailure, notAStore } from "./failures.ts";
import { latestFormat, migrate } from "./migrations.ts";

const DEFAULT_WAIT_SECONDS = 60;
/** A lock that clears within this time is not worth a word to the user. */
const SILENT_WAIT_MS = 500;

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

  private constructor(path: string, options: OpenOptions) {
    this.path = path;
    this.#options = options;
    // Resolved, so that ":memory:" and "file:x" name files like any other path.
    this.#db = new Database(resolve(path), { fileMustExist: !options.create });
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
      store.#prepare();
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

  /** Runs `work` on one consistent state of the store. */
  read<T>(work: (db: Database.Database) => T): T {
    this.#beginRead();
    try {
      return work(this.#db);
    } finally {
      this.#end();
    }
  }

  /** As `read`, for work that yields its results. Writers wait until it ends. */
  *stream<T>(work: (db: Database.Database) => Iterable<T>): Generator<T> {
    this.#beginRead();
    try {
      yield* work(this.#db);
    } finally {
      this.#end();
    }
  }

  /** Runs `work` all or nothing: SQLite's journal undoes it after an error or a killed process. */
  write<T>(work: (db: Database.Database) => T): T {
    // Exclusive from the start, so that no reader can make finished work fail at its commit.
    this.#lock("BEGIN EXCLUSIVE");
    try {
      const result = work(this.#db);
      this.#db.exec("COMMIT");
      return result;
    } finally {
      this.#end();
    }
  }

  #beginRead(): void {
    this.#lock("BEGIN; SELECT count(*) FROM sqlite_schema");
  }

  #lock(sql: string): void {
    const wait = 1000 * (this.#options.wait ?? DEFAULT_WAIT_SECONDS);
    const attempt = (milliseconds: number): void => {
      this.#db.pragma(`busy_timeout = ${Math.round(milliseconds)}`);
      this.#db.exec(sql);
    };
    try {
      attempt(Math.min(wait, SILENT_WAIT_MS));
    } catch (error) {
      this.#end();
      if (!errorCode(error).startsWith("SQLITE_BUSY") || wait <= SILENT_WAIT_MS) throw error;
      this.#options.onWarning?.(`${this.path} is in use. Waiting up to ${wait / 1000} s for it.`);
      try {
        attempt(wait - SILENT_WAIT_MS);
      } catch (again) {
        this.#end();
        throw again;
      }
    }
  }

  #end(): void {
    if (this.#db.inTransaction) this.#db.exec("ROLLBACK");
  }

  #prepare(): void {
    const format = this.read(() => this.#format());
    // Loads keep the references whole by construction, and checking costs three look-ups a row.
    this.#db.pragma("foreign_keys = OFF");
    if (format === latestFormat()) return;
    if (format === 0 && !this.#options.create) throw emptyStore(this.path);
    // Another process may have migrated it meanwhile, so the format is read again under the lock.
    this.write((db) => migrate(db, this.#format()));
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
