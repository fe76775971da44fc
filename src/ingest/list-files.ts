import { existsSync } from "node:fs";
import { dirname, normalize } from "node:path";
import { pathsBeside } from "./files/disk.ts";
import { openInput } from "./files/input.ts";
import { loadFormats } from "./format.ts";
import type { ReadOptions } from "./options.ts";

/**
 * The sorted paths of every file on disk that a load of these inputs could read, look-up files
 * included. No content is read, so a look-up file is listed whatever the format beside it is.
 */
export async function listInputFiles(inputs: readonly string[]): Promise<string[]> {
  const companions = (await loadFormats({})).flatMap((format) => format.companions?.source ?? []);
  const isCompanion = new RegExp(companions.join("|"));
  const paths = new Set<string>();
  for (const input of inputs.filter((path) => path !== "-")) {
    const onDisk = (await openInput(input)).files.filter((file) => file.onDisk);
    const oneInEachFolder = new Map(onDisk.map(({ path }) => [dirname(path), path]));
    for (const { path } of onDisk) {
      paths.add(normalize(path));
      // SQLite keeps its latest changes there.
      if (existsSync(`${path}-wal`)) paths.add(normalize(`${path}-wal`));
    }
    for (const path of oneInEachFolder.values()) {
      for (const companion of pathsBeside(path, isCompanion)) paths.add(companion);
    }
  }
  return [...paths].sort();
}

/** The inputs, with any other file that the options have a load read. */
export function withMergeList(inputs: readonly string[], { mergeTags }: ReadOptions): string[] {
  return mergeTags === undefined ? [...inputs] : [...inputs, mergeTags];
}
