import { isUtf8 } from "node:buffer";
import { addAbortSignal } from "node:stream";
import crc32 from "crc-32";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { InputError } from "../../../base/errors.ts";
import type { Chunks } from "./chunks.ts";
import { unreadable } from "./input-file.ts";
import type { Listing } from "./listing.ts";

export async function list(path: string): Promise<Listing> {
  const zip = await yauzl.openPromise(path, { autoClose: false, decodeStrings: false });
  const listing: Listing = { entries: [], close: () => zip.close() };
  try {
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry);
      if (name.endsWith("/")) continue;
      listing.entries.push({
        name,
        size: entry.uncompressedSize,
        open: (shown, signal) => readMember(zip, entry, shown, signal),
      });
    }
    return listing;
  } catch (error) {
    zip.close();
    throw error;
  }
}

/** macOS and Linux write names in UTF-8 without setting the flag that says so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  if (isUtf8(fileNameRaw)) return fileNameRaw.toString().replaceAll("\\", "/");
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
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
