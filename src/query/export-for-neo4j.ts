import { randomUUID } from "node:crypto";
import { chmod, readdir, rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { TEXT } from "../options/checks.ts";
import type { StoreOptions } from "../options/common.ts";
import { STORE } from "../options/common.ts";
import { checkArgument, resolveOptions } from "../options/resolve.ts";
import { computeGraph } from "./graph/build.ts";
import { planGraph } from "./graph/read-source.ts";
import { writeImportFiles } from "./neo4j/import-files.ts";

export interface Neo4jImport {
  /** The call of `neo4j-admin` that imports the files, to be run in their folder. */
  command: string;
}

/** Writes the graph as files for `neo4j-admin database import`, with its command line in `import.sh`. */
export async function exportNeo4jImport(
  store: string,
  out: string,
  options: StoreOptions = {},
): Promise<Neo4jImport> {
  resolveOptions(STORE, options);
  checkArgument("out", out, TEXT);
  const content = await computeGraph(store, await planGraph(store, options), options);
  // The files make sense only together, so those of an earlier export stay until all are written.
  const draft = join(out, `draft-${randomUUID().slice(0, 8)}`);
  try {
    const command = await writeImportFiles(content, draft, options);
    for (const name of await readdir(draft)) await moveOver(join(draft, name), join(out, name));
    return { command };
  } finally {
    await rm(draft, { recursive: true, force: true }).catch(() => {});
  }
}

async function moveOver(draft: string, path: string): Promise<void> {
  const earlier = await stat(path).catch(() => undefined);
  if (earlier) await chmod(draft, earlier.mode);
  await rename(draft, path);
}
