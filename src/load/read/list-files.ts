import { existsSync } from "node:fs";
import { basename, dirname, join, normalize } from "node:path";
import { pathsBeside } from "./files/disk.ts";
import { openInput } from "./files/input.ts";
import { loadFormats } from "./format.ts";
import type { ReadOptions } from "./options.ts";

/**
 * The sorted paths of every file on disk that a load of these inputs could read, look-up files
 * included. No content is read, so a look-up file is listed whatever the format beside it is.
 */
export async function listInputFiles(inputs: readonly string[]): Promise<string[]> {
  const formats = await loadFormats({});
  const paths = new Set<string>();
  for (const input of inputs.filter((path) => path !== "-")) {
    const onDisk = (await openInput(input)).files.filter((file) => file.onDisk);
    const namesIn = new Map<string, string[]>();
    for (const { path } of onDisk) {
      const names = namesIn.get(dirname(path)) ?? [];
      names.push(basename(path));
      namesIn.set(dirname(path), names);
      paths.add(normalize(path));
      // SQLite keeps its latest changes there.
      if (existsSync(`${path}-wal`)) paths.add(normalize(`${path}-wal`));
    }
    for (const [folder, names] of namesIn) {
      const path = join(folder, names[0]);
      const patterns = formats
        .filter(({ companionsBeside }) =>
          names.some((name) => companionsBeside?.test(name) ?? true),
        )
        .flatMap(({ companions }) => companions?.source ?? []);
      for (const companion of pathsBeside(path, new RegExp(patterns.join("|"))))
        paths.add(companion);
    }
  }
  return [...paths].sort();
}

/** The inputs, with any other file that the options have a load read. */
export function withMergeList(inputs: readonly string[], { mergeTags }: ReadOptions): string[] {
  return mergeTags === undefined ? [...inputs] : [...inputs, mergeTags];
}
