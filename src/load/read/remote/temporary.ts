import { randomUUID } from "node:crypto";
import { type FileHandle, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Listeners } from "../../../base/progress.ts";
import { CHUNK_BYTES, type Chunks } from "../files/chunks.ts";
import { type InputFile, isNamed } from "../files/input-file.ts";
import { displayUrl, parseUrl } from "./address.ts";
import { download, unwritable } from "./download.ts";
import type { Version } from "./version.ts";

/** The downloads of one load. Their files have no name, so not even a killed process leaves one. */
export class TemporaryCopies {
  readonly versions: Version[] = [];
  readonly #urls: URL[];
  readonly #files: FileHandle[] = [];

  constructor(urls: string[]) {
    this.#urls = urls.map(parseUrl);
  }

  /** False if every file is as it is `known`. Some may then not have been downloaded. */
  async fetch(known: Version[], listeners: Listeners): Promise<boolean> {
    const { versions } = this;
    const fetchOne = async (at: number, last?: Version): Promise<void> => {
      this.#files[at] ??= await namelessFile();
      const into = { file: this.#files[at], folder: tmpdir() };
      versions[at] = await download(this.#urls[at], into, last, listeners);
    };
    for (const at of this.#urls.keys()) await fetchOne(at, known[at]);
    const isKnown = ({ name, sha256 }: Version, at: number): boolean =>
      name === known[at]?.name && sha256 === known[at].sha256;
    if (versions.every(isKnown)) return false;
    for (const at of this.#urls.keys()) if (versions[at] === known[at]) await fetchOne(at);
    return true;
  }

  /** One for each URL. Those from one folder of a server are siblings. */
  async inputFiles(): Promise<InputFile[]> {
    const shown = this.#urls.map(({ href }) => displayUrl(href));
    const folderOf = (at: number): string => shown[at].replace(/[^/]*$/, "");
    const sizes = await Promise.all(this.#files.map(async (file) => (await file.stat()).size));
    const files: InputFile[] = this.versions.map(({ name }, at) => {
      // URLs that differ only in their secrets may be two people's exports, which are named after them.
      const before = shown.slice(0, at).filter((other) => other === shown[at]).length;
      return {
        path: before === 0 ? shown[at] : `${shown[at]} (${before + 1})`,
        name,
        size: sizes[at],
        open: () => chunksOf(this.#files[at]),
        sibling: (wanted) =>
          files.find(
            (file, other) => folderOf(other) === folderOf(at) && isNamed(file.name, wanted),
          ),
      };
    });
    return files;
  }

  async close(): Promise<void> {
    await Promise.all(this.#files.map((file) => file.close()));
  }
}

async function namelessFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `hyperfolk-${randomUUID()}`);
  const file = await open(path, "ax+", 0o600).catch((error) => {
    throw unwritable(tmpdir(), error);
  });
  await rm(path);
  return file;
}

async function* chunksOf(file: FileHandle): Chunks {
  for (let position = 0; ; ) {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(CHUNK_BYTES), position });
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}
