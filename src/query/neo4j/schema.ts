import { HyperfolkError } from "../../base/errors.ts";
import { readMigrations } from "../../base/package.ts";
import { type Connection, runOnce } from "./connection.ts";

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

/** The indexes and constraints that the migrations make, or once made. */
function ownSchema(): { sort: string; name: string }[] {
  const { before, after } = schemaStatements();
  return [...before, ...after].map((statement) => {
    const [, sort, name] = /(INDEX|CONSTRAINT) (\w+)/.exec(statement) ?? [];
    return { sort, name };
  });
}

async function ownIndexes(connection: Connection): Promise<unknown[][]> {
  const names = ownSchema().map(({ name }) => name);
  const show = "SHOW INDEXES YIELD name, state, failureMessage WHERE name IN $names";
  return runOnce(connection, "READ", show, { names });
}

/** So that the migrations make them anew. */
export async function dropFailedIndexes(connection: Connection): Promise<void> {
  for (const [name, state] of await ownIndexes(connection))
    if (state === "FAILED") await runOnce(connection, "WRITE", `DROP INDEX ${name} IF EXISTS`);
}

/** Waits for hyperfolk's own indexes. Those of others may have failed, or take hours. */
export async function awaitIndexes(connection: Connection): Promise<void> {
  for (const [name, state] of await ownIndexes(connection)) {
    if (state === "ONLINE") continue;
    await runOnce(connection, "READ", "CALL db.awaitIndex($name, 3600)", { name }).catch(
      async (error) => {
        const [, now, cause] = (await ownIndexes(connection)).find(([each]) => each === name) ?? [];
        if (now !== "FAILED") throw error;
        throw new HyperfolkError(
          `Neo4j could not build the index ${name}: ${String(cause).split("\n")[0].slice(0, 300)}\nMend that cause, and sync again.`,
        );
      },
    );
  }
}

export async function dropSchema(connection: Connection): Promise<void> {
  for (const { sort, name } of ownSchema().reverse())
    await runOnce(connection, "WRITE", `DROP ${sort} ${name} IF EXISTS`);
}
