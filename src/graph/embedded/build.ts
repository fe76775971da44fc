import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { errorCode, errorMessage, HyperfolkError } from "../../errors.ts";
import type { Listeners } from "../../progress.ts";
import type { GraphContent } from "../content.ts";
import { LABELS } from "../model.ts";
import type { Stamp } from "../source.ts";
import {
  type ColumnType,
  graphTables,
  RELATED_COLUMNS,
  type Table,
  writeTables,
} from "../tables.ts";
import { inLadybug, ladybugVersion } from "./process.ts";

const TYPES: Record<ColumnType, string> = {
  string: "STRING",
  integer: "INT64",
  float: "DOUBLE",
  boolean: "BOOLEAN",
  time: "TIMESTAMP",
};

/** The file is named after its content, so a graph is up to date exactly if it exists. */
export function embeddedFile(store: string, { fingerprint }: Stamp): string {
  return join(`${resolve(store)}.graph`, `${fingerprint}-${ladybugVersion()}.lbug`);
}

const typed = (columns: Table["columns"]): string[] =>
  columns.map(([name, type]) => `${name} ${TYPES[type]}`);

function definition({ name, ends, columns }: Table): string {
  if (ends) return `CREATE REL TABLE ${name}(FROM ${ends[0]} TO ${ends[1]})`;
  const id = columns[0][0] === "key" ? "key" : "id";
  return `CREATE NODE TABLE ${name}(${[...(id === "id" ? ["id INT64"] : []), ...typed(columns)]}, PRIMARY KEY(${id}))`;
}

function statements(tables: Table[]): string[] {
  const pairs = Object.values(LABELS).map((label) => `FROM ${label} TO ${label}`);
  // Without parallel = false, a line break within quotes is refused.
  const options = `header = false, auto_detect = false, parallel = false, escape = '"'`;
  return [
    ...tables.filter(({ name }) => name !== "RELATED").map(definition),
    `CREATE REL TABLE RELATED(${[...pairs, ...typed(RELATED_COLUMNS)]})`,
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
