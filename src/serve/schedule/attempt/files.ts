import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { HyperfolkError, InputError } from "../../../base/errors.ts";
import type { Listeners } from "../../../base/progress.ts";
import { findTouched, hashOf, look, type SeenFile } from "../../../load/read/files/stamps.ts";
import { listInputFiles, withMergeList } from "../../../load/read/list-files.ts";
import type { LocalCopy } from "../../../load/read/remote/index.ts";
import type { Loaded, Work } from "../../../store/schedules.ts";

const LOOK_EVERY_MS = 250;
/** How long an export may go on changing, beyond the time that it must rest. */
const LONGEST_WRITE_MS = 3_600_000;

/** An export that has not arrived may yet, so its absence is a failure worth another attempt. */
async function lookAt(from: string[]): Promise<SeenFile[]> {
  const paths = await listInputFiles(from).catch((error) => {
    throw error instanceof InputError ? new HyperfolkError(error.message) : error;
  });
  return paths.map(look);
}

const stampOf = (files: SeenFile[]): string => JSON.stringify(files);

/** The files, once none has changed, come or gone for `settle` seconds. */
export async function settledFiles(work: Work, listeners: Listeners): Promise<SeenFile[]> {
  const { settle } = work;
  const from = withMergeList(work.from, work.reading);
  const start = Date.now();
  let files = await lookAt(from);
  let newest = newestOf(files);
  // A file server's clock may run ahead, and then only what is seen here counts.
  let quietSince = Math.min(start, newest?.changedMs ?? 0);
  while (Date.now() - quietSince < 1000 * settle) {
    if (Date.now() - start > LONGEST_WRITE_MS + 1000 * settle)
      throw stillWritten(newest?.path ?? from[0]);
    const done = Date.now() - quietSince;
    listeners.onProgress?.({ stage: "Waiting for the files to rest", done, total: 1000 * settle });
    await sleep(LOOK_EVERY_MS);
    const now = await lookAt(from);
    if (stampOf(now) !== stampOf(files)) quietSince = Date.now();
    files = now;
    newest = newestOf(files);
  }
  return files;
}

function newestOf(files: SeenFile[]): SeenFile | undefined {
  return files.toSorted((a, b) => b.changedMs - a.changedMs)[0];
}

/** Throws if a file is no longer as it was seen. */
export function checkUntouched(files: SeenFile[]): void {
  const touched = findTouched(files);
  if (touched) throw stillWritten(touched.path);
}

function stillWritten(path: string): HyperfolkError {
  return new HyperfolkError(
    `${path} is still being written, so nothing was loaded. Write exports elsewhere and move them in, or raise --settle.`,
  );
}

/** Reads only the files whose stamps are not `known`. */
export async function withHashes(
  files: SeenFile[],
  known: Loaded["files"],
): Promise<Loaded["files"]> {
  const before = new Map(known.map((file) => [file.path, file]));
  const hashed = [];
  for (const { path, stamp } of files) {
    const earlier = before.get(path);
    hashed.push(earlier?.stamp === stamp ? earlier : { path, stamp, sha256: await hashOf(path) });
  }
  return hashed;
}

/**
 * When the newest content among the files was written. A file that was written again with the same
 * bytes is no newer than before, since an export of a frozen database looks like that.
 */
export function dataTime(
  files: Loaded["files"],
  earlier: Loaded | null,
  copies: LocalCopy[],
): number {
  const now = Date.now();
  const before = earlier?.dataMs;
  // A time in the future is from a wrong clock, and would keep the data fresh until then.
  const trusted = before !== undefined && before <= now;
  const known = new Set(trusted ? earlier?.files.map(({ sha256 }) => sha256) : []);
  const writtenMs = (path: string): number | undefined =>
    copies.find((copy) => copy.path === path)?.lastModified?.getTime() ??
    statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const times = files
    .filter(({ sha256 }) => !known.has(sha256))
    .map(({ path }) => Math.floor(writtenMs(path) ?? now));
  return Math.min(
    now,
    times.reduce((a, b) => Math.max(a, b), trusted ? before : 0),
  );
}
