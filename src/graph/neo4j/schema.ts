import { readMigrations } from "../../package.ts";

export function latestSchema(): number {
  return readMigrations("cypher").length;
}

/** Every statement of the Cypher migrations, in order. */
export function schemaStatements(): string[] {
  return readMigrations("cypher")
    .flatMap((text) => text.replace(/^\/\/.*$/gm, "").split(/;\s*$/m))
    .map((statement) => statement.trim())
    .filter(Boolean);
}
