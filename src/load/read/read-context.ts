import type { Listeners } from "../../base/progress.ts";
import { Batch } from "../../store/load-buffer/batch.ts";
import type { Format } from "./format.ts";
import type { ReadOptions } from "./options.ts";
import type { SinkOptions } from "./row-sink.ts";

export interface LoadOptions extends ReadOptions, SinkOptions, Listeners {
  /** Warn of too many malformed rows, where a load would fail. */
  dryRun?: boolean;
  /** Files to leave out, by path. A look-up file is still read for the files that are not. */
  skip?: ReadonlySet<string>;
}

/** What all the files of one load share. */
export interface ReadContext {
  batch: Batch;
  formats: Format[];
  options: LoadOptions;
  /** For each user that was named after a file, the folder of that file. */
  usersOfFiles: Map<string, string>;
  /** The paths of the files that the user has named one by one. */
  named: Set<string>;
  /** The paths of the files that gave names or were joined. */
  companions: Set<string>;
  /** Patterns for the other files of the exports that were read. */
  rest: RegExp[];
  /** The options that have had an effect. */
  used: Set<"user" | "skipTags">;
  /** Whether some file's column of tags is named as one of ids. Other tags are never taken for numbers. */
  tagsAreIds: boolean;
  /** Whether `mostRows` has stopped a file early. */
  partial: boolean;
  /** False if, but for `dryRun`, the load would have failed. */
  loadable: boolean;
}

export function newContext(
  formats: Format[],
  options: LoadOptions,
  batch = new Batch(),
): ReadContext {
  return {
    batch,
    formats,
    options,
    usersOfFiles: new Map(),
    named: new Set(),
    companions: new Set(),
    rest: [],
    used: new Set(),
    tagsAreIds: false,
    partial: false,
    loadable: true,
  };
}
