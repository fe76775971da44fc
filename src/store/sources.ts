import type { Database } from "better-sqlite3";
import type { ListedRow, SetAsideRow, Source } from "./load-buffer/source.ts";

/** Records a file, unless the same bytes were read the same way before. */
export function recordSource(db: Database, source: Source, setAside: SetAsideRow[]): void {
  const { changes, lastInsertRowid } = db
    .prepare(`
      INSERT OR IGNORE INTO sources (name, role, bytes, sha256, reading, row_counts)
      VALUES (@name, @role, @bytes, @sha256, @reading, @rows)`)
    .run({
      ...source,
      reading: JSON.stringify(source.reading),
      rows: source.rows && JSON.stringify(source.rows),
    });
  if (changes === 0) return;
  const insert = db.prepare(
    "INSERT INTO set_aside_rows (source_id, line, reason, text) VALUES (?, ?, ?, ?)",
  );
  for (const { line, reason, text } of setAside) insert.run(lastInsertRowid, line, reason, text);
}

type SourceRow = Omit<Source, "reading" | "rows"> & { reading: string; rows: string | null };

export function readSources(db: Database): Source[] {
  return db
    .prepare<[], SourceRow>(
      'SELECT name, role, bytes, sha256, reading, row_counts AS "rows" FROM sources ORDER BY id',
    )
    .all()
    .map((row) => ({
      ...row,
      reading: JSON.parse(row.reading),
      rows: JSON.parse(row.rows ?? "null"),
    }));
}

export function readSetAside(db: Database): ListedRow[] {
  return db
    .prepare<[], ListedRow>(`
      SELECT name AS file, line, reason, text
      FROM set_aside_rows JOIN sources ON sources.id = source_id
      ORDER BY source_id, line`)
    .all();
}
