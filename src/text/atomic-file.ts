import { randomUUID } from "node:crypto";
import { mkdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { errorCode, errorMessage, HyperfolkError } from "../errors.ts";

/** Writes beside the file and renames, so that a reader sees the old content or the new, whole. */
export async function writeAtomically(
  path: string,
  text: string | Iterable<string | Uint8Array> | AsyncIterable<string>,
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const draft = `${target}.${randomUUID().slice(0, 8)}.tmp`;
  try {
    // A device or a pipe must be written to, not replaced.
    const existing = await stat(target).catch(() => undefined);
    if (existing && !existing.isFile()) return await writeFile(path, text);
    await mkdir(dirname(target), { recursive: true });
    await writeFile(draft, text);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    if (!/^E[A-Z]+$/.test(errorCode(error))) throw error;
    throw new HyperfolkError(
      `Could not write ${path} (${errorMessage(error).split(",")[0]}). Check the path, its permissions and the free space.`,
      { cause: error },
    );
  }
}
