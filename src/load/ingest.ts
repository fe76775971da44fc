import { digestOf } from "../base/digest.ts";
import { packageVersion } from "../base/package.ts";
import type { Counts } from "../hypergraph/hypergraph.ts";
import { resolveOptions } from "../options/resolve.ts";
import { withRevision } from "../store/identity.ts";
import {
  countRows,
  type ReadSource,
  type RowCounts,
  type Source,
  totalRows,
} from "../store/load-buffer/source.ts";
import { recordSource } from "../store/sources.ts";
import { Store } from "../store/store.ts";
import { clearTaggings, countStored, writeBatch } from "../store/taggings.ts";
import { followMerges, type MergeSummary } from "./follow-merges.ts";
import { followSpellings } from "./old-spellings.ts";
import type { IngestOptions } from "./options.ts";
import { INGEST } from "./options.ts";
import { refuseUrl } from "./read/files/input.ts";
import { type Feed, type Inputs, withInputs } from "./read/memory/feed.ts";
import { READING_VERSION } from "./read/options.ts";
import { type IgnoredFile, type Load, readInputs } from "./read/read-inputs.ts";
import { withDownloads } from "./read/remote/downloads.ts";

export interface IngestSummary {
  /** Where each row of the inputs went. */
  rows: RowCounts;
  /** Taggings that were new to the store. */
  added: number;
  /** What the store holds now. */
  counts: Counts;
  sources: Source[];
  ignored: IgnoredFile[];
  /** With `mergeTags`. */
  merged?: MergeSummary;
}

/**
 * Adds taggings to a store, all or nothing: those of files, folders, globs, archives or URLs, of rows
 * in memory, or of a stream. "-" is standard input.
 */
export function ingest(
  store: string,
  inputs: Inputs,
  options: IngestOptions = {},
): Promise<IngestSummary> {
  return withInputs(inputs, (taken) => load(store, taken, options));
}

export async function load(
  store: string,
  inputs: readonly string[] | Feed,
  options: IngestOptions,
): Promise<IngestSummary> {
  resolveOptions(INGEST, options);
  refuseUrl(store);
  await Store.checkBeforeLoad(store, options);
  const loaded = await withDownloads(inputs, options, (local) => readInputs(local.inputs, options));
  return storeLoad(store, loaded, options);
}

/** `accept` sees what the store would hold, and can undo the load by throwing. */
export function storeLoad(
  store: string,
  loaded: Load,
  options: IngestOptions,
  accept?: (counts: Counts) => void,
): Promise<IngestSummary> {
  const { batch, sources: read, ignored } = loaded;
  return Store.use(store, { ...options, create: true }, (opened) =>
    opened.write(async (db) => {
      const held = options.replace ? 0 : countStored(db).taggings;
      const merged = await followMerges(db, loaded, held === 0, options);
      const respelled = held === 0 ? 0 : await followSpellings(db, loaded, options);
      const before = held - respelled - (merged?.stored.repeats ?? 0);
      const fill = (): Promise<Uint8Array> => {
        clearTaggings(db);
        return writeBatch(db, batch, options);
      };
      const added = await (before === 0
        ? withRevision(db, revisionOf(read), fill)
        : writeBatch(db, batch, options));
      const sources = read.map(({ tally, ...file }) => {
        const source = { ...file, rows: tally && countRows(tally, batch, added) };
        recordSource(db, source, tally?.setAsideRows ?? []);
        return source;
      });
      const counts = countStored(db);
      accept?.(counts);
      return {
        rows: totalRows(sources),
        added: counts.taggings - before,
        counts,
        sources,
        ignored,
        ...(merged && { merged }),
      };
    }),
  );
}

/** The same files, read the same way, give the same revision, so that a graph of them stays current. */
function revisionOf(sources: ReadSource[]): string {
  const basis = [
    packageVersion(),
    READING_VERSION,
    sources.map(({ sha256, reading }) => [sha256, reading]),
  ];
  return digestOf(basis);
}
