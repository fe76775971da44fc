import { NotTaggings } from "../not-taggings.ts";
import type { Archive } from "./archive.ts";
import { startsWith } from "./chunks.ts";
import type { Content } from "./content.ts";

/** What cannot be opened here, with the command that writes its content to standard output. */
const PACKED: [signature: string, what: string, command: string][] = [
  ["7z\xbc\xaf", "a 7z archive", "7z x -so"],
  ["Rar!\x1a\x07", "a RAR archive", "unrar p -inul"],
  ["\xfd7zXZ", "compressed with xz", "xz -dc"],
  ["\x28\xb5\x2f\xfd", "compressed with Zstandard", "zstd -dc"],
  ["\x04\x22\x4d\x18", "compressed with LZ4", "lz4 -dc"],
  ["\x1f\x9d", "compressed with compress", "gzip -dc"],
];

const OTHERS: [signature: string, what: string, fix: string][] = [
  ["\xd0\xcf\x11\xe0", "an old or encrypted Office file", "Save it as .xlsx, with no password."],
  ["PAR1\x15", "a Parquet file", "Leave --format out to have it read as one."],
  [
    "PGDMP",
    "a dump of PostgreSQL",
    "Restore it with pg_restore, and pipe a query from psql --csv.",
  ],
  ["ARROW1\0", "an Arrow or Feather file", "Save it as Parquet or CSV."],
];

export function refuseKnownBinary(content: Content): void {
  const { head, file } = content;
  for (const [signature, what, fix] of OTHERS) {
    if (!startsWith(head, signature)) continue;
    throw new NotTaggings(`${file.path} is ${what}. ${fix}`, what, { mayHoldTaggings: true });
  }
  for (const [signature, what, command] of PACKED) {
    if (!startsWith(head, signature)) continue;
    const message = `${file.path} is ${what}, which hyperfolk cannot open. ${pipeFor(content, command, what.endsWith("archive"))}`;
    throw new NotTaggings(message, what, { mayHoldTaggings: true });
  }
}

function pipeFor({ file, onDisk }: Content, command: string, hasMembers: boolean): string {
  const path = onDisk ? shellWord(file.path) : "FILE";
  const isStackExchange = /stackexchange|stackoverflow|superuser|serverfault|askubuntu/i;
  const member = hasMembers && isStackExchange.test(file.name) ? " Posts.xml" : "";
  const pipe = `Pipe it in:\n  ${command} ${path}${member} | hyperfolk run -`;
  if (!hasMembers || member) return pipe;
  return `${pipe}\nIf it holds several files, put the name of one before the |, or unpack it and load the folder.`;
}

/** A path that a POSIX shell passes on unchanged, and no command takes for an option. */
function shellWord(path: string): string {
  const safe = /^[-@]/.test(path) ? `./${path}` : path;
  return /^[\w./+,:@-]+$/.test(safe) ? safe : `'${safe.replaceAll("'", "'\\''")}'`;
}

/** Office files are zips, but their members are no files to load. */
export function refuseOfficeFile(path: string, { members }: Archive): void {
  if (!members.has("[Content_Types].xml") && !members.has("META-INF/manifest.xml")) return;
  throw new NotTaggings(
    `${path} is an office document. If it is a spreadsheet, save it as .xlsx or CSV, and load that with no --format.`,
    "an office document",
  );
}

/** Text has next to no control characters but tabs and line ends; random bytes have one in ten. */
export function refuseOtherBinary(path: string, head: Buffer): void {
  const sample = head.subarray(0, 4096);
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 27)).length;
  if (controls > 2 && controls > sample.length / 50) {
    throw new NotTaggings(
      `${path} is not a text file, nor a workbook, database or archive that hyperfolk reads. Export the data as CSV, with a user, a resource and a tag in each row.`,
      "not text",
    );
  }
}
