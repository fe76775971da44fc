import { join } from "node:path";
import { writeAtomically } from "../../base/files/atomic-file.ts";
import type { Listeners } from "../../base/progress.ts";
import type { GraphContent } from "../graph/content.ts";
import { OWNED, type PropertyType } from "../graph/model.ts";
import { graphTables, type Table, writeTables } from "../graph/tables.ts";
import { latestSchema } from "./schema.ts";

const TYPES: Record<PropertyType, string> = {
  string: "string",
  integer: "long",
  float: "double",
  boolean: "boolean",
  time: "datetime",
};

function header({ name, ends, columns }: Table): string[] {
  const properties = columns.map(
    ([column, type]) => `${column}:${column === "key" ? `ID(${name})` : TYPES[type]}`,
  );
  if (ends) return [`:START_ID(${ends[0]})`, `:END_ID(${ends[1]})`, ...properties];
  return columns[0][0] === "key" ? properties : [`:ID(${name})`, ...properties];
}

/** Writes the files for Neo4j's offline importer, and gives its command line, to be run in `folder`. */
export async function writeImportFiles(
  content: GraphContent,
  folder: string,
  listeners: Listeners,
): Promise<string> {
  const { storeId, fingerprint } = content.stamp;
  // With the marker, a later sync takes the imported graph for its own.
  const marker: Table = {
    file: "sync.csv",
    name: "Sync",
    columns: [
      ["id", "integer"],
      ["storeId", "string"],
      ["fingerprint", "string"],
      ["complete", "boolean"],
      ["schema", "integer"],
    ],
    size: 1,
    row: () => [0, 1, storeId, fingerprint, true, latestSchema()],
  };
  const tables = [marker, ...graphTables(content)];
  await writeTables(tables, folder, listeners, header);

  // The releases of 2026 refuse a file name without a folder.
  const flags = tables.map((table) => {
    if (table.ends) return `--relationships=${table.name}=./${table.file}`;
    return `--nodes=${table === marker ? "" : `${table.name}:`}${OWNED}${table.name}=./${table.file}`;
  });
  const command = [
    `neo4j-admin database import full "\${NEO4J_DATABASE:-neo4j}"`,
    "--multiline-fields=true",
    ...flags,
  ].join(" \\\n  ");
  const script = `#!/bin/sh\n# Run with Neo4j stopped. Further flags are passed on, such as --overwrite-destination.\ncd "$(dirname "$0")" || exit\nexec ${command} "$@"\n`;
  await writeAtomically(join(folder, "import.sh"), script);
  return command;
}
