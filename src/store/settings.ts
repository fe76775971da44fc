import type { Database } from "better-sqlite3";
import { DEFAULT_PRUNING, type Pruning } from "../prune/rules.ts";

export function readPruning(db: Database): Pruning {
  const value = db
    .prepare<[], string>("SELECT value FROM settings WHERE name = 'pruning'")
    .pluck()
    .get();
  return value === undefined ? DEFAULT_PRUNING : JSON.parse(value);
}

export function writePruning(db: Database, { rule, seed }: Pruning): void {
  db.prepare("REPLACE INTO settings (name, value) VALUES ('pruning', ?)").run(
    JSON.stringify({ rule, seed }),
  );
}
