import { posix } from "node:path";
import { InputError } from "../../../base/errors.ts";
import { type Chunks, startsWith } from "./chunks.ts";
import { type Content, useAsFile } from "./content.ts";
import { deeper } from "./expansion.ts";
import { type InputFile, isHidden, isNamed, unreadable } from "./input-file.ts";
import type { Listing } from "./listing.ts";

/** An open zip or tar. Its members are read in place, so their names never become paths on disk. */
export interface Archive {
  kind: "zip" | "tar";
  /** By their paths in the archive, in order, without the hidden ones. */
  members: Map<string, InputFile>;
  close(): void;
}

/** Undefined, with nothing read, if the content is no archive. */
export async function openArchive(content: Content): Promise<Archive | undefined> {
  const kind = archiveKind(content.head);
  if (kind === undefined) return undefined;
  const { path } = content.file;
  const { list } = await (kind === "zip" ? import("./zip.ts") : import("./tar.ts"));
  // A temporary copy is removed at once, and lives on as an open file until it is closed.
  const listing = await useAsFile(content, list).catch((error) => {
    throw unreadable(path, error);
  });
  try {
    return { kind, members: membersOf(listing, content, kind === "zip"), close: listing.close };
  } catch (error) {
    listing.close();
    throw error;
  }
}

function archiveKind(head: Buffer): Archive["kind"] | undefined {
  if (startsWith(head, "PK\x03\x04") || startsWith(head, "PK\x05\x06")) return "zip";
  const isTar = startsWith(head, "ustar\x00", 257) || startsWith(head, "ustar  \x00", 257);
  return isTar ? "tar" : undefined;
}

function membersOf({ entries }: Listing, content: Content, expands: boolean): Archive["members"] {
  const { file, expansion } = content;
  const packed = { layers: deeper(content.layers, file.path), expansion };
  const members = new Map<string, InputFile>();
  for (const { name, size, open } of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const member = posix.normalize(name.replaceAll("\\", "/")).replace(/^\/+/, "");
    const path = `${file.path}/${member}`;
    if (member.startsWith("../") || members.has(member)) {
      const fault = members.has(member) ? "comes twice" : "leads out of the archive";
      throw new InputError(
        `${file.path}: the member ${JSON.stringify(name)} ${fault}, so nothing was read. Pack the files again.`,
      );
    }
    if (member.split("/").some(isHidden)) continue;
    if (expands) expansion.add(size, file.path);
    members.set(member, {
      path,
      name: `${file.name}/${member}`,
      size,
      packed,
      open: (signal): Chunks => open(path, signal),
      sibling: (fileName) =>
        [...members].find(
          ([other]) =>
            posix.dirname(other) === posix.dirname(member) &&
            isNamed(posix.basename(other), fileName),
        )?.[1],
    });
  }
  return members;
}
