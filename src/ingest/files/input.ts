import { createReadStream, existsSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Readable } from "node:stream";
import { InputError } from "../../errors.ts";
import { filesAt, filesMatching, isGlob } from "./disk.ts";
import { type Input, type InputFile, unreadable } from "./input-file.ts";

/** Resolves a file, a folder, a glob, a pipe, or "-" for standard input. Nothing is read yet. */
export async function openInput(path: string): Promise<Input> {
  if (path === "-") {
    if (process.stdin.isTTY) {
      throw new InputError('"-" reads standard input, but nothing is piped in. Name a file.');
    }
    return pipe("standard input", "standard input", () => process.stdin);
  }
  try {
    if (isGlob(path) && !existsSync(path)) {
      return { path, files: await filesMatching(path), isCollection: true };
    }
    const name = basename(resolve(path));
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) {
      return pipe(path, name, () => createReadStream(path));
    }
    return { path, files: [...filesAt(path, name)], isCollection: stats.isDirectory() };
  } catch (error) {
    throw unreadable(path, error);
  }
}

function pipe(path: string, name: string, stream: () => Readable): Input {
  const file: InputFile = {
    path,
    name,
    size: null,
    open(signal) {
      const opened = stream();
      signal.addEventListener("abort", () => opened.destroy());
      return opened;
    },
    sibling: () => undefined,
  };
  return { path, files: [file], isCollection: false };
}
