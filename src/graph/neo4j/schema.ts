import { readMigrations } from "../../package.ts";

export function latestSchema(): number {
  return readMigrations("cypher").length;
}

/** The statements of the first Cypher migration, which a sync needs to start, and those of the others. */
export function schemaStatements(): { before: string[]; after: string[] } {
  const [before, ...after] = readMigrations("cypher").map((text) =>
    text
      .replace(/^\/\/.*$/gm, "")
      .split(/;\s*$/m)
      .map((statement) => statement.trim())
      .filter(Boolean),
  );
  return { before, after: after.flat() };
}
