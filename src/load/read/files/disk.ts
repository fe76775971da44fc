import { createReadStream, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../../base/errors.ts";
import { CHUNK_BYTES } from "./chunks.ts";
import { type FileName, type InputFile, isHidden, isNamed, unreadable } from "./input-file.ts";
import { ownOutputAt } from "./own-output.ts";

function diskFile(path: string, name: string): InputFile {
  return {
    path,
    name,
    size: statSync(path).size,
    onDisk: true,
    open: (signal) => createReadStream(path, { highWaterMark: CHUNK_BYTES, signal }),
    sibling(fileName) {
      const [found] = pathsBeside(path, fileName);
      return found ? diskFile(found, join(dirname(name), basename(found))) : undefined;
    },
  };
}

/** The files of that name in the folder of `path`. A folder that may not be listed has none. */
export function pathsBeside(path: string, fileName: FileName): string[] {
  try {
    return readdirSync(dirname(path))
      .filter((entry) => isNamed(entry, fileName))
      .sort()
      .map((entry) => join(dirname(path), entry))
      .filter((other) => statSync(other, { throwIfNoEntry: false })?.isFile());
  } catch {
    return [];
  }
}

/** The file at `path`, or those below it. `visited` holds real paths, so links lead in no circle. */
export function* filesAt(
  path: string,
  name: string,
  visited = new Set<string>(),
): Generator<InputFile> {
  try {
    const stats = statSync(path);
    if (stats.isFile()) yield diskFile(path, name);
    if (!stats.isDirectory()) return;
    const real = realpathSync(path);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of readdirSync(path).sort()) {
      if (!isHidden(entry)) yield* filesWithin(path, name, [entry], visited);
    }
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** As `filesAt`, for what these `steps` lead to from a folder. hyperfolk's own output is not entered. */
function* filesWithin(
  folder: string,
  folderName: string,
  steps: string[],
  visited: Set<string>,
): Generator<InputFile> {
  let [path, name] = [folder, folderName];
  for (const step of steps) {
    [path, name] = [join(path, step), join(name, step)];
    const ownOutput = ownOutputAt(path);
    if (ownOutput === undefined) continue;
    yield { path, name, size: null, ownOutput, async *open() {}, sibling: () => undefined };
    return;
  }
  yield* filesAt(path, name, visited);
}

const WILDCARD = /[*?[{]/;

export function isGlob(path: string): boolean {
  return WILDCARD.test(path);
}

/** The files that a glob matches, and those below the folders that it matches. */
export async function filesMatching(pattern: string): Promise<InputFile[]> {
  const { glob } = await import("tinyglobby");
  const base = dirname(`${pattern.slice(0, pattern.search(WILDCARD))}_`);
  const rest = base === "." ? pattern : pattern.slice(base.length).replace(/^[\\/]/, "");
  const matches = await glob(rest, { cwd: base, onlyFiles: false, expandDirectories: false });
  const top = basename(resolve(base));
  const visited = new Set<string>();
  const files = matches
    .filter((match) => !isHidden(basename(match)))
    .sort()
    .map((match) => relative(base, join(base, match)).split(sep))
    .flatMap((steps) => [...filesWithin(base, top, steps, visited)]);
  if (files.length === 0) throw new InputError(`No file matches ${pattern}. Check the pattern.`);
  return [...new Map(files.map((file) => [file.path, file])).values()];
}
