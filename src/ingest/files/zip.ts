import { createReadStream } from "node:fs";
import { posix } from "node:path";
import { addAbortSignal } from "node:stream";
import crc32 from "crc-32";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { InputError } from "../../errors.ts";
import { type Chunks, startsWith } from "./chunks.ts";
import { type Input, type InputFile, Meter, unreadable } from "./input-file.ts";

export function isZip(head: Buffer): boolean {
  return startsWith(head, "PK\x03\x04") || startsWith(head, "PK\x05\x06");
}

/** Files that operating systems and tools leave in folders. */
export function isHidden(fileName: string): boolean {
  return fileName.startsWith(".") || fileName === "__MACOSX";
}

/** The members of the zip at `path`, or in `bytes` if given. Nothing is unpacked to disk. */
export async function openZip(path: string, name: string, bytes?: Buffer): Promise<Input> {
  const options = { autoClose: false };
  const zip = await (bytes
    ? yauzl.fromBufferPromise(bytes, options)
    : yauzl.openPromise(path, options));
  try {
    const members = new Map<string, InputFile>();
    const files: InputFile[] = [];
    for await (const entry of zip.eachEntry()) {
      const member = posix.normalize(entry.fileName);
      if (member === "xl/workbook.xml") {
        throw new InputError(`${path} is an Excel workbook. Save its sheet as CSV, and load that.`);
      }
      if (member.endsWith("/") || member.split("/").some(isHidden)) continue;
      const file: InputFile = {
        path: `${path}/${member}`,
        name: `${name}/${member}`,
        size: entry.uncompressedSize,
        open: (signal) => readMember(zip, entry, `${path}/${member}`, signal),
        sibling: (fileName) => members.get(posix.join(posix.dirname(member), fileName)),
      };
      members.set(member, file);
      files.push(file);
    }
    files.sort((a, b) => (a.name < b.name ? -1 : 1));
    const meter = new Meter();
    for await (const _ of meter.pass(bytes ? once(bytes) : createReadStream(path)));
    const archive = { name, ...meter.checksum() };
    return { path, files, isCollection: true, archive, close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw error;
  }
}

async function* once(bytes: Buffer): Chunks {
  yield bytes;
}

/** yauzl checks a member's length but not its CRC, without which a changed byte could pass. */
async function* readMember(zip: ZipFile, entry: Entry, path: string, signal: AbortSignal): Chunks {
  if (!entry.canDecodeFileData()) {
    throw new InputError(
      `${path} is encrypted, or compressed in an unusual way. Unzip the archive, and load the folder.`,
    );
  }
  let crc = 0;
  for await (const chunk of addAbortSignal(signal, await zip.openReadStreamPromise(entry))) {
    crc = crc32.buf(chunk, crc);
    yield chunk;
  }
  if (crc >>> 0 !== entry.crc32) throw unreadable(path, "its checksum does not match");
}
