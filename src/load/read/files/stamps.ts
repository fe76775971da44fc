import { createHash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import type { Listeners } from "../../../base/progress.ts";

export interface SeenFile {
  path: string;
  /** Differs after any write or replacement. */
  stamp: string;
  /** A writer can backdate a file's modification time, but not this one. */
  changedMs: number;
}

export function look(path: string): SeenFile {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) return { path, stamp: "gone", changedMs: Date.now() };
  const { size, mtimeMs, ctimeMs, ino } = found;
  return { path, stamp: [size, mtimeMs, ctimeMs, ino].join(" "), changedMs: ctimeMs };
}

/** The first of the files that is no longer as it was seen. */
export function findTouched(files: SeenFile[]): SeenFile | undefined {
  return files.find(({ path, stamp }) => look(path).stamp !== stamp);
}

export async function hashOf(path: string, { signal }: Listeners = {}): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
    signal?.throwIfAborted();
    hash.update(chunk);
  }
  return hash.digest("hex");
}
