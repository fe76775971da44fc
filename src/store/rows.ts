import type { Database } from "better-sqlite3";
import { TAGGING_ORDER } from "./hypergraph.ts";

/** Keys, time in milliseconds, then names. */
export type TaggingRow = [string, string, string, number | null, string, string, string];

/** The stored taggings, or those whose flag in `kept` is 1. */
export function* taggingRows(db: Database, kept?: Uint8Array): Generator<TaggingRow> {
  // LEFT JOIN keeps one row per tagging, and so in step with `kept`, whatever was edited by hand.
  const rows = db
    .prepare<[], TaggingRow>(`
      SELECT u.key, r.key, t.key, time_ms,
        coalesce(u.name, u.key), coalesce(r.name, r.key), coalesce(t.name, t.key)
      FROM taggings
      LEFT JOIN users u ON u.id = user_id
      LEFT JOIN resources r ON r.id = resource_id
      LEFT JOIN tags t ON t.id = tag_id
      ${TAGGING_ORDER}`)
    .raw();
  let at = 0;
  for (const row of rows.iterate()) if (!kept || kept[at++]) yield row;
}
