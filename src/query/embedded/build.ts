import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { errorCode, errorMessage, HyperfolkError } from "../../base/errors.ts";
import type { Listeners } from "../../base/progress.ts";
import type { GraphContent } from "../graph/content.ts";
import type { Stamp } from "../graph/source.ts";
import { graphTables, type Table, writeTables } from "../graph/tables.ts";
import { inLadybug, ladybugVersion } from "./process.ts";
import { tableDefinitions } from "./schema.ts";

export function embeddedFolder(store: string): string {
  return `${resolve(store)}.graph`;
}

/** A bare graph has all but RELATED, and serves only the queries that cannot tell. */
export type Extent = "whole" | "bare";

/** The file is named after its content, so a graph is up to date exactly if it exists. */
export function embeddedFile(store: string, stamp: Stamp, extent: Extent = "whole"): string {
  const name = `${stamp.fingerprint}-${ladybugVersion()}.lbug`;
  return join(embeddedFolder(store), extent === "bare" ? `bare-${name}` : name);
}

function statements(tables: Table[]): string[] {
  // Without parallel = false, a line break within quotes is refused.
  const options = `header = false, auto_detect = false, parallel = false, escape = '"'`;
  return [
    ...tables.map(({ name, file, ends }) => {
      const pair = ends ? `, from = '${ends[0]}', to = '${ends[1]}'` : "";
      return `COPY ${name} FROM '${file}' (${options}${pair})`;
    }),
    "CHECKPOINT",
  ];
}

/**
 * Builds in a folder of its own and then renames, so that no query sees half a graph. A whole graph is
 * made from a copy of the bare one, if that is there. Gives the file to query.
 */
export async function buildEmbedded(
  store: string,
  content: GraphContent,
  extent: Extent,
  listeners: Listeners,
): Promise<string> {
  const fileOf = (wanted: Extent): string => embeddedFile(store, content.stamp, wanted);
  if (existsSync(fileOf("whole"))) return fileOf("whole");
  const draft = makeDraftFolder(embeddedFolder(store));
  try {
    const graph = join(draft, "graph");
    const hasNodes = copyIfThere(fileOf("bare"), graph);
    const tables = graphTables(content).filter(({ name }) => !hasNodes || name === "RELATED");
    await writeTables(tables, draft, listeners);
    listeners.onProgress?.({ stage: "Building the embedded graph", done: 0, total: 1 });
    const build = [...(hasNodes ? [] : tableDefinitions()), ...statements(tables)];
    await inLadybug({ file: graph, build }, listeners, draft);
    // Another process may have built the whole graph meanwhile.
    const file = fileOf(existsSync(fileOf("whole")) ? "whole" : extent);
    if (!existsSync(file)) renameSync(graph, file);
    removeOutdated(file, fileOf("whole"));
    return file;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function copyIfThere(from: string, to: string): boolean {
  try {
    copyFileSync(from, to);
    return true;
  } catch (error) {
    if (errorCode(error) === "ENOENT") return false;
    throw new HyperfolkError(
      `Could not copy ${from} (${errorMessage(error).split(",")[0]}). Check the free space, or delete that folder.`,
    );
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

/** All graphs but these two, which may be one, and the drafts of processes that were killed. */
function removeOutdated(file: string, whole: string): void {
  for (const name of readdirSync(dirname(file))) {
    const builder = /^draft-(\d+)-/.exec(name)?.[1];
    const outdated = builder
      ? !isRunning(Number(builder))
      : name.includes(".lbug") && ![file, whole].some((kept) => name.startsWith(basename(kept)));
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
