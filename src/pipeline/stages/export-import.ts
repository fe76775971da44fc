import { writeImportFiles } from "../../graph/neo4j/import-files.ts";
import type { StoreOptions } from "../../options/common.ts";
import { computeGraph, planGraph } from "../graph-source.ts";
import { checkOptions } from "../options.ts";

/** Writes the graph as files for `neo4j-admin database import`, with its command line in `import.sh`. */
export async function exportNeo4jImport(
  store: string,
  out: string,
  options: StoreOptions = {},
): Promise<{ command: string }> {
  checkOptions({ ...options, out });
  const content = computeGraph(await planGraph(store, options), options);
  return { command: await writeImportFiles(content, out, options) };
}
