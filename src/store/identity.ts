import type { Database } from "better-sqlite3";

export interface Identity {
  storeId: string;
  /** Triggers change it whenever the taggings, keys or names do, also by a user's own SQL. */
  revision: string;
}

export function readIdentity(db: Database): Identity {
  return db.prepare("SELECT store_id AS storeId, revision FROM identity").get() as Identity;
}

/** Runs `fill` without the triggers, which would slow each row, and then sets the revision. */
export async function withRevision<T>(
  db: Database,
  revision: string,
  fill: () => Promise<T>,
): Promise<T> {
  const triggers = db
    .prepare<[], { name: string; sql: string }>(
      "SELECT name, sql FROM sqlite_schema WHERE type = 'trigger' AND name GLOB 'revise_*'",
    )
    .all();
  for (const { name } of triggers) db.exec(`DROP TRIGGER "${name}"`);
  const result = await fill();
  for (const { sql } of triggers) db.exec(sql);
  db.prepare("UPDATE identity SET revision = ?").run(revision);
  return result;
}
