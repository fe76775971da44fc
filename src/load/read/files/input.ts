import { randomUUID } from "node:crypto";
import { constants, createReadStream, existsSync, openSync, statSync } from "node:fs";
import { Socket } from "node:net";
import { basename, resolve } from "node:path";
import type { Readable } from "node:stream";
import { InputError } from "../../../base/errors.ts";
import { displayUrl, hasScheme, isUrl } from "../remote/address.ts";
import { filesAt, filesMatching, isGlob } from "./disk.ts";
import { type Input, type InputFile, unreadable } from "./input-file.ts";

const openFiles = new Map<string, InputFile>();

/** For files that have no path, such as downloads: gives `use` a handle for each, to pass as its path. */
export async function withOpenFiles<T>(
  files: InputFile[],
  use: (handles: string[]) => Promise<T>,
): Promise<T> {
  const handles = files.map(() => randomUUID());
  for (const [at, handle] of handles.entries()) openFiles.set(handle, files[at]);
  return use(handles).finally(() => {
    for (const handle of handles) openFiles.delete(handle);
  });
}

/** Resolves a file, a folder, a glob, a pipe, or "-" for standard input. Nothing is read yet. */
export async function openInput(path: string): Promise<Input> {
  if (path === "-") {
    if (process.stdin.isTTY) {
      throw new InputError('"-" reads standard input, but nothing is piped in. Name a file.');
    }
    return pipe("standard input", "standard input", () => process.stdin);
  }
  const file = openFiles.get(path);
  if (file) return { path: file.path, files: [file], isCollection: false };
  refuseUrl(path);
  try {
    if (isGlob(path) && !existsSync(path)) {
      return { path, files: await filesMatching(path), isCollection: true };
    }
    const name = basename(resolve(path));
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) {
      return pipe(path, name, () =>
        stats.isFIFO() ? openNamedPipe(path) : createReadStream(path),
      );
    }
    return { path, files: [...filesAt(path, name)], isCollection: stats.isDirectory() };
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** For where a path is needed. Taken for one, a URL would be repeated with its password. */
export function refuseUrl(path: string): void {
  if (!hasScheme(path) || existsSync(path)) return;
  const cause = isUrl(path)
    ? "is a URL, but a path is needed here. Only an input of taggings can be a URL."
    : "is not an http or https URL. Download the file, or pipe it in, as in: COMMAND | hyperfolk run -";
  throw new InputError(`${displayUrl(path)} ${cause}`);
}

/** Read as a file, a silent pipe would hold one of Node's threads, and the process could not end. */
function openNamedPipe(path: string): Readable {
  // Elsewhere a pipe that is opened this way seems to have ended while it has no writer yet.
  if (process.platform !== "linux") return createReadStream(path);
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  return new Socket({ fd, writable: false });
}

function pipe(path: string, name: string, stream: () => Readable): Input {
  const file: InputFile = {
    path,
    name,
    size: null,
    async *open(signal) {
      const opened = stream();
      signal.addEventListener("abort", () => opened.destroy());
      yield* opened;
    },
    sibling: () => undefined,
  };
  return { path, files: [file], isCollection: false };
}
