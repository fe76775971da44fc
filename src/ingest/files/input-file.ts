import { createHash } from "node:crypto";
import { errorCode, errorMessage, InputError } from "../../errors.ts";
import type { Chunks } from "./chunks.ts";

/** A file on disk, in an archive, or on a pipe. */
export interface InputFile {
  /** For messages: the path as the user would write it. */
  path: string;
  /** For the record: the same without the folders above the input. */
  name: string;
  size: number | null;
  /** The bytes as stored. Reading stops, and the file closes, when `signal` aborts. */
  open(signal: AbortSignal): Chunks;
  /** The file of that name in the same folder. */
  sibling(fileName: string): InputFile | undefined;
}

/** What one argument of a command stands for. */
export interface Input {
  path: string;
  files: InputFile[];
  /** A folder or archive, in which files without taggings are to be expected. */
  isCollection: boolean;
  archive?: Checksum & { name: string };
  close?(): void;
}

export interface Checksum {
  bytes: number;
  sha256: string;
}

/** Counts and hashes bytes on their way through. */
export class Meter {
  readonly #hash = createHash("sha256");
  #bytes = 0;

  async *pass(chunks: Chunks, onBytes?: (bytes: number) => void): Chunks {
    for await (const chunk of chunks) {
      this.#hash.update(chunk);
      this.#bytes += chunk.length;
      onBytes?.(this.#bytes);
      yield chunk;
    }
  }

  checksum(): Checksum {
    return { bytes: this.#bytes, sha256: this.#hash.copy().digest("hex") };
  }
}

export function unreadable(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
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
