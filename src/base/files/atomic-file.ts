import { randomUUID } from "node:crypto";
import type { Stats } from "node:fs";
import {
  type FileHandle,
  mkdir,
  open,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
} from "node:fs/promises";
import { dirname } from "node:path";
import { errorCode, errorMessage, HyperfolkError } from "../errors.ts";

/**
 * Writes beside the file and renames, so that a reader sees the old content or the new, whole.
 * A file that is replaced keeps its mode, and its owner and group where the process may set them.
 */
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
    // Whoever opens the draft can go on reading it after a change of mode, so it starts private.
    const file = await open(draft, "wx", existing ? existing.mode & 0o600 : 0o666);
    try {
      await writeFile(file, text);
      if (existing) await copyAccess(existing, file);
    } finally {
      await file.close();
    }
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

async function copyAccess({ uid, gid, mode }: Stats, file: FileHandle): Promise<void> {
  // Only root may give a file away, but anyone may choose among their own groups.
  await file
    .chown(uid, gid)
    .catch(() => file.chown(-1, gid))
    .catch(() => {});
  const sameGroup = (await file.stat()).gid === gid;
  await file.chmod(sameGroup ? mode & 0o7777 : modeForAnotherGroup(mode)).catch((error) => {
    // Some file systems, such as FAT, have no modes.
    if (!["EPERM", "ENOTSUP", "ENOSYS"].includes(errorCode(error))) throw error;
  });
}

/** A change of group moves people between "group" and "others", so both get only what both had. */
function modeForAnotherGroup(mode: number): number {
  const common = mode & (mode >> 3) & 0o7;
  return (mode & 0o700) | (common << 3) | common;
}
