import { createReadStream, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { InputError } from "../../errors.ts";
import { type Chunks, peek } from "./chunks.ts";
import { type Input, type InputFile, unreadable } from "./input-file.ts";
import { isHidden, isZip, openZip } from "./zip.ts";

const CHUNK_BYTES = 1 << 18;

/** Resolves a file, a folder, a zip, a pipe, or "-" for standard input, to its files. */
export async function openInput(path: string): Promise<Input> {
  const shown = path === "-" ? "standard input" : path;
  try {
    if (path === "-") {
      if (process.stdin.isTTY) {
        throw new InputError('"-" reads standard input, but nothing is piped in. Name a file.');
      }
      return await openPipe(shown, shown, process.stdin);
    }
    const name = basename(resolve(path));
    const stats = statSync(path);
    if (stats.isDirectory()) {
      return { path, files: [...filesBelow(path, name, new Set())], isCollection: true };
    }
    if (!stats.isFile()) return await openPipe(path, name, createReadStream(path));
    if (isZip(await buffer(createReadStream(path, { end: 3 })))) return await openZip(path, name);
    return { path, files: [diskFile(path, name)], isCollection: false };
  } catch (error) {
    throw unreadable(shown, error);
  }
}

async function openPipe(path: string, name: string, stream: Chunks): Promise<Input> {
  const { head, chunks } = await peek(stream, 4);
  // A zip's index is at its end, so a piped one has to be held whole.
  if (isZip(head)) return openZip(path, name, await buffer(chunks));
  const file: InputFile = { path, name, size: null, open: () => chunks, sibling: () => undefined };
  const close = (): void => void (stream as NodeJS.ReadStream).destroy();
  return { path, files: [file], isCollection: false, close };
}

function diskFile(path: string, name: string): InputFile {
  return {
    path,
    name,
    size: statSync(path).size,
    open: (signal) => createReadStream(path, { highWaterMark: CHUNK_BYTES, signal }),
    sibling(fileName) {
      const sibling = join(dirname(path), fileName);
      if (!statSync(sibling, { throwIfNoEntry: false })?.isFile()) return undefined;
      return diskFile(sibling, join(dirname(name), fileName));
    },
  };
}

/** `visited` holds real paths, so that links cannot lead in a circle. */
function* filesBelow(folder: string, name: string, visited: Set<string>): Generator<InputFile> {
  const real = realpathSync(folder);
  if (visited.has(real)) return;
  visited.add(real);
  for (const entry of readdirSync(folder).sort()) {
    if (isHidden(entry)) continue;
    const path = join(folder, entry);
    try {
      const stats = statSync(path);
      if (stats.isDirectory()) yield* filesBelow(path, join(name, entry), visited);
      else if (stats.isFile()) yield diskFile(path, join(name, entry));
    } catch (error) {
      throw unreadable(path, error);
    }
  }
}
