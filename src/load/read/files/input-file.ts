import { createHash } from "node:crypto";
import { errorCode, errorMessage, HyperfolkError, InputError } from "../../../base/errors.ts";
import type { Chunks } from "./chunks.ts";
import type { Expansion } from "./expansion.ts";

/** A file on disk, in an archive, or on a pipe. */
export interface InputFile {
  /** For messages: the path as the user would write it. */
  path: string;
  /** For the record: the same without the folders above the input. */
  name: string;
  size: number | null;
  /** The bytes as stored. Reading stops, and the file closes, when `signal` aborts. */
  open(signal: AbortSignal): Chunks;
  /** The file of that name in the same folder, compressed or not. */
  sibling(fileName: FileName): InputFile | undefined;
  /** Whether `path` can be opened, and read in any order. */
  onDisk?: true;
  /** What it is, if it is among hyperfolk's own output, and so not to be opened. */
  ownOutput?: string;
  /** For a member of an archive: the layers around it, and their account. */
  packed?: { layers: number; expansion: Expansion };
}

export type FileName = string | RegExp;

export function withoutCompression(fileName: string): string {
  return fileName.replace(/\.(gz|bz2)$/i, "");
}

export function isNamed(fileName: string, wanted: FileName): boolean {
  const plain = withoutCompression(fileName);
  return typeof wanted === "string" ? plain === wanted : wanted.test(plain);
}

/** Files that operating systems and tools leave in folders, such as Excel's lock on a workbook. */
export function isHidden(fileName: string): boolean {
  return fileName.startsWith(".") || fileName.startsWith("~$") || fileName === "__MACOSX";
}

/** What one argument of a command stands for. */
export interface Input {
  path: string;
  files: InputFile[];
  /** A folder or glob, in which files without taggings are to be expected. */
  isCollection: boolean;
}

export interface Checksum {
  bytes: number;
  sha256: string;
}

/** Counts and hashes bytes on their way through. */
export class Meter {
  readonly #hash = createHash("sha256");
  #bytes = 0;

  add(chunk: Buffer): void {
    this.#hash.update(chunk);
    this.#bytes += chunk.length;
  }

  async *pass(chunks: Chunks, onBytes?: (bytes: number) => void): Chunks {
    for await (const chunk of chunks) {
      this.add(chunk);
      onBytes?.(this.#bytes);
      yield chunk;
    }
  }

  checksum(): Checksum {
    return { bytes: this.#bytes, sha256: this.#hash.copy().digest("hex") };
  }
}

export function unreadable(path: string, error: unknown): HyperfolkError {
  if (error instanceof HyperfolkError) return error;
  const code = errorCode(error);
  const cause = { cause: error };
  if (code === "ENOENT" || code === "ENOTDIR") {
    return new InputError(`There is no file or folder ${path}. Check the path.`, cause);
  }
  if (code === "EACCES" || code === "EPERM") {
    return new InputError(`You may not read ${path}. Check its permissions.`, cause);
  }
  return new InputError(
    `${path} is damaged or cut short (${errorMessage(error)}). Download or export it again.`,
    cause,
  );
}
