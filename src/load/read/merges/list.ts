// The file that --merge-tags names: a reviewed list of tags that are to become one.
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { InputError } from "../../../base/errors.ts";
import type { Listeners } from "../../../base/progress.ts";
import { whole } from "../../../base/text/wording.ts";
import type { Merges } from "../../../store/load-buffer/merge-tags.ts";
import type { ReadSource } from "../../../store/load-buffer/source.ts";
import { Meter, unreadable } from "../files/input-file.ts";
import type { ReadOptions } from "../options.ts";
import { resolveChains } from "./chains.ts";
import { checkKeys, decodeList } from "./decode.ts";
import { rowsOf } from "./rows.ts";

/** The list is read whole. This is room for a million rows, as `synonyms` writes them. */
const MOST_MEBIBYTES = 128;

export interface MergeList {
  path: string;
  merges: Merges;
  /** Its record among the store's files. */
  source: ReadSource;
}

export async function readMergeList(
  path: string,
  { encoding, keepCase, signal, onWarning }: ReadOptions & Listeners,
): Promise<MergeList> {
  const bytes = await bytesOf(path, signal);
  const decoded = decodeList(path, bytes, encoding);
  const rows = await rowsOf(path, decoded.text, !keepCase, { signal });
  const doubt = decoded.isGuess && checkKeys(path, rows);
  if (doubt) onWarning?.(doubt);
  const merges = resolveChains(path, rows);

  const meter = new Meter();
  meter.add(bytes);
  const reading = {
    format: "tags to merge",
    encoding: decoded.encoding,
    pairs: whole(merges.size),
  };
  return {
    path,
    merges,
    source: { name: basename(path), role: "merges", ...meter.checksum(), reading, tally: null },
  };
}

async function bytesOf(path: string, signal: AbortSignal | undefined): Promise<Buffer> {
  try {
    const found = await stat(path);
    if (!found.isFile()) {
      throw new InputError(`${path} is not a file. Give --merge-tags a CSV file of from,to rows.`);
    }
    if (found.size > MOST_MEBIBYTES * 2 ** 20) {
      throw new InputError(
        `${path} is larger than ${MOST_MEBIBYTES} MiB, which is too much for a list of tags to merge. Check the path, or keep only its columns from and to.`,
      );
    }
    return await readFile(path, { signal });
  } catch (error) {
    throw unreadable(path, error);
  }
}
