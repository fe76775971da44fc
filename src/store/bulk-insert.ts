import type { Database, Statement } from "better-sqlite3";

const ROWS_PER_STATEMENT = 100;

type Value = string | number | null;

/** Inserts many rows with each statement, since a call into SQLite costs more than a row does. */
export class BulkInsert {
  readonly #prepare: (rows: number) => Statement;
  readonly #width: number;
  readonly #full: Statement;
  readonly #values: Value[];
  #length = 0;

  constructor(db: Database, table: string, columns: string[]) {
    const row = `(${columns.map(() => "?")})`;
    // OR FAIL spares a journal for each statement. A failure rolls the whole load back anyway.
    this.#prepare = (rows) =>
      db.prepare(`INSERT OR FAIL INTO ${table} (${columns}) VALUES ${Array(rows).fill(row)}`);
    this.#width = columns.length;
    this.#full = this.#prepare(ROWS_PER_STATEMENT);
    this.#values = Array(ROWS_PER_STATEMENT * columns.length).fill(null);
  }

  /** Adds the value of the next column. */
  push(value: Value): void {
    this.#values[this.#length++] = value;
    if (this.#length < this.#values.length) return;
    this.#full.run(...this.#values);
    this.#length = 0;
  }

  finish(): void {
    if (this.#length === 0) return;
    this.#prepare(this.#length / this.#width).run(...this.#values.slice(0, this.#length));
    this.#length = 0;
  }
}
