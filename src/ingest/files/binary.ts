import { NotTaggings } from "../not-taggings.ts";
import { startsWith } from "./chunks.ts";

const pipe = (command: string): string => `Pipe it in: ${command} FILE | hyperfolk run -`;

const SIGNATURES: [signature: string, offset: number, what: string, fix: string][] = [
  ["PK\x03\x04", 0, "a zip inside a folder or archive", "Name the zip itself as the input."],
  ["1AY&SY", 4, "compressed with bzip2", pipe("bzip2 -dc")],
  ["\xfd7zXZ", 0, "compressed with xz", pipe("xz -dc")],
  ["\x28\xb5\x2f\xfd", 0, "compressed with Zstandard", pipe("zstd -dc")],
  ["7z\xbc\xaf", 0, "a 7z archive", "Unpack it, and load the folder."],
  ["ustar\x00", 257, "a tar archive", "Unpack it, and load the folder."],
  ["ustar  \x00", 257, "a tar archive", "Unpack it, and load the folder."],
  [
    "SQLite format 3\x00",
    0,
    "an SQLite database",
    'For a hyperfolk store, use "hyperfolk report STORE". Otherwise export its table as CSV.',
  ],
];

const EXPECTED = "hyperfolk reads text with a user, a resource and a tag in each row.";

export function refuseKnownBinary(path: string, head: Buffer): void {
  for (const [signature, offset, what, fix] of SIGNATURES) {
    if (startsWith(head, signature, offset))
      throw new NotTaggings(`${path} is ${what}. ${fix}`, what);
  }
}

/** Text has next to no control characters but tabs and line ends; random bytes have one in ten. */
export function refuseOtherBinary(path: string, head: Buffer): void {
  const sample = head.subarray(0, 4096);
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 27)).length;
  if (controls > 2 && controls > sample.length / 50) {
    throw new NotTaggings(`${path} is not a text file. ${EXPECTED}`, "not text");
  }
}
