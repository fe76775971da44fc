import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { errorCode, errorMessage, HyperfolkError } from "../../errors.ts";
import type { Listeners } from "../../progress.ts";
import type { GraphContent } from "../content.ts";
import type { Stamp } from "../source.ts";
import { graphTables, type Table, writeTables } from "../tables.ts";
import { inLadybug, ladybugVersion } from "./process.ts";
import { tableDefinitions } from "./schema.ts";

export function embeddedFolder(store: string): string {
  return `${resolve(store)}.graph`;
}

/** The file is named after its content, so a graph is up to date exactly if it exists. */
export function embeddedFile(store: string, { fingerprint }: Stamp): string {
  return join(embeddedFolder(store), `${fingerprint}-${ladybugVersion()}.lbug`);
}

function statements(tables: Table[]): string[] {
  // Without parallel = false, a line break within quotes is refused.
  const options = `header = false, auto_detect = false, parallel = false, escape = '"'`;
  return [
    ...tableDefinitions(),
    ...tables.map(({ name, file, ends }) => {
      const pair = ends ? `, from = '${ends[0]}', to = '${ends[1]}'` : "";
      return `COPY ${name} FROM '${file}' (${options}${pair})`;
    }),
    "CHECKPOINT",
  ];
}

/** Builds in a folder of its own and then renames, so that no query sees half a graph. */
export async function buildEmbedded(
  content: GraphContent,
  file: string,
  listeners: Listeners,
): Promise<void> {
  const draft = makeDraftFolder(dirname(file));
  try {
    const tables = graphTables(content);
    await writeTables(tables, draft, listeners);
    listeners.onProgress?.({ stage: "Building the embedded graph", done: 0, total: 1 });
    await inLadybug({ file: join(draft, "graph"), build: statements(tables) }, listeners, draft);
    if (!existsSync(file)) renameSync(join(draft, "graph"), file);
    removeOutdated(file);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function makeDraftFolder(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
    return mkdtempSync(join(folder, `draft-${process.pid}-`));
  } catch (error) {
    throw new HyperfolkError(
      `The embedded graph is built in ${folder}, which cannot be written (${errorMessage(error).split(",")[0]}). Copy the store to a folder that can.`,
    );
  }
}

/** Older graphs, and the drafts of processes that were killed. */
function removeOutdated(file: string): void {
  for (const name of readdirSync(dirname(file))) {
    const builder = /^draft-(\d+)-/.exec(name)?.[1];
    const outdated = builder
      ? !isRunning(Number(builder))
      : name.includes(".lbug") && !name.startsWith(basename(file));
    if (outdated) rmSync(join(dirname(file), name), { recursive: true, force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== "ESRCH";
  }
}
