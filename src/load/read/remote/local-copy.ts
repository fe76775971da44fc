import { randomUUID } from "node:crypto";
import { mkdir, open, readdir, readFile, rename, rm } from "node:fs/promises";
import { basename, join, posix, resolve } from "node:path";
import { digestOf } from "../../../base/digest.ts";
import { errorCode } from "../../../base/errors.ts";
import { writeAtomically } from "../../../base/files/atomic-file.ts";
import type { Listeners } from "../../../base/progress.ts";
import { look } from "../files/stamps.ts";
import { digestOfUrl, nameInUrl, parseUrl } from "./address.ts";
import { download, unwritable } from "./download.ts";
import type { Version } from "./version.ts";

export interface LocalCopy {
  /** The absolute path of the whole file. It holds no secret, and changes if the server renames the file. */
  path: string;
  /** False if the copy was there already with these bytes. It has then not been touched. */
  changed: boolean;
  /** The server's Last-Modified, if it gave one. */
  lastModified: Date | undefined;
}

/** Kept in a hidden file. By the stamp, a copy that someone has changed or removed is fetched again. */
interface Kept {
  version: Version;
  stamp: string;
}

/** See `keepCopy` in `index.ts`. */
export async function updateCopy(
  input: string,
  folder: string,
  listeners: Listeners,
): Promise<LocalCopy> {
  const url = parseUrl(input);
  try {
    await mkdir(folder, { recursive: true });
    return await update(url, resolve(folder), listeners);
  } catch (error) {
    throw /^E[A-Z]+$/.test(errorCode(error)) ? unwritable(folder, error) : error;
  }
}

async function update(url: URL, folder: string, listeners: Listeners): Promise<LocalCopy> {
  const id = digestOfUrl(url).slice(0, 16);
  const recordPath = join(folder, `.${id}.json`);
  const pathOf = ({ name }: Version): string =>
    join(folder, subfolderFor(url, name), basename(name));
  const last = await readFile(recordPath, "utf8")
    .then((text): Kept => JSON.parse(text))
    .catch(() => undefined);
  const known = last && look(pathOf(last.version)).stamp === last.stamp ? last.version : undefined;

  // A process that was killed has left its draft.
  for (const entry of await readdir(folder)) {
    if (entry.startsWith(`.${id}.draft`)) await rm(join(folder, entry), { force: true });
  }
  const draft = join(folder, `.${id}.draft-${randomUUID().slice(0, 8)}`);
  const file = await open(draft, "ax");
  try {
    const version = await download(url, { file, folder }, known, listeners);
    const path = pathOf(version);
    const changed = version.sha256 !== known?.sha256 || version.name !== known.name;
    if (changed) {
      await file.sync();
      await mkdir(join(path, ".."), { recursive: true });
      await rename(draft, path);
      if (last && pathOf(last.version) !== path) await rm(pathOf(last.version), { force: true });
    }
    if (version !== known) {
      await writeAtomically(recordPath, JSON.stringify({ version, stamp: look(path).stamp }));
    }
    const { modified } = version;
    return { path, changed, lastModified: modified === undefined ? undefined : new Date(modified) };
  } finally {
    await file.close();
    await rm(draft, { force: true });
  }
}

/** Neighbours on the server stay neighbours, so that look-up files are found. No two URLs share a path. */
function subfolderFor(url: URL, name: string): string {
  const shared = new URL(url);
  if (url.pathname.endsWith(`/${name}`) && name === nameInUrl(url)) {
    shared.pathname = posix.dirname(url.pathname);
  }
  return digestOf([digestOfUrl(shared), shared.href === url.href]).slice(0, 16);
}
