import { closeSync, openSync, readSync } from "node:fs";
import { LIMITS } from "../limits.ts";
import { CHUNK_BYTES, type Chunks, startsWith } from "./chunks.ts";
import type { Entry, Listing } from "./listing.ts";

const BLOCK = 512;

/** Libraries read a tar in order, but a look-up file may come before or after the file it names. */
export async function list(path: string): Promise<Listing> {
  const file = openSync(path, "r");
  try {
    return { entries: [...entriesOf(file)], close: () => closeSync(file) };
  } catch (error) {
    closeSync(file);
    throw error;
  }
}

/** The regular files. Links are not followed. */
function* entriesOf(file: number): Generator<Entry> {
  /** What GNU and POSIX headers say of the next entry, where its own header has no room. */
  let next: { name?: string; size?: string } = {};
  for (let at = 0; ; ) {
    const header = readAt(file, at, BLOCK);
    if (header.every((byte) => byte === 0)) return;
    const sum = header.reduce((total, byte, i) => total + (i >= 148 && i < 156 ? 32 : byte), 0);
    const size = Number(next.size ?? numberIn(header.subarray(124, 136)));
    if (sum !== numberIn(header.subarray(148, 156)) || !(Number.isSafeInteger(size) && size >= 0)) {
      throw new Error("a header of the tar is invalid");
    }
    const start = at + BLOCK;
    at = start + Math.ceil(size / BLOCK) * BLOCK;
    const type = textIn(header.subarray(156, 157));
    if (type === "L" || type === "x") {
      const text = textIn(readAt(file, start, Math.min(size, LIMITS.key)));
      const field = (key: string): string | undefined =>
        new RegExp(`^\\d+ ${key}=(.*)$`, "m").exec(text)?.[1];
      next = type === "L" ? { name: text } : { name: field("path"), size: field("size") };
      continue;
    }
    const prefix = startsWith(header, "ustar\x00", 257) ? textIn(header.subarray(345, 500)) : "";
    const name = next.name ?? `${prefix}/${textIn(header.subarray(0, 100))}`.replace(/^\//, "");
    if (type === "0" || type === "") yield { name, size, open: () => chunksAt(file, start, size) };
    next = {};
  }
}

async function* chunksAt(file: number, start: number, size: number): Chunks {
  for (let done = 0; done < size; done += CHUNK_BYTES) {
    yield readAt(file, start + done, Math.min(CHUNK_BYTES, size - done));
  }
}

function readAt(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  if (readSync(file, bytes, 0, length, position) < length) {
    throw new Error("unexpected end of file");
  }
  return bytes;
}

function textIn(field: Buffer): string {
  return field.toString().split("\0")[0];
}

/** Octal, or from 8 GiB binary. */
function numberIn(field: Buffer): number {
  if (field[0] === 0x80) return field.readUIntBE(field.length - 6, 6);
  return Number.parseInt(textIn(field), 8);
}
