import { countRows, type RowCounts, type Source, totalRows } from "../../batch/source.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { ReadOptions } from "../../ingest/options.ts";
import { type IgnoredFile, readInputs } from "../../ingest/read-inputs.ts";
import { recordSource } from "../../store/sources.ts";
import { Store } from "../../store/store.ts";
import { clearTaggings, countStored, writeBatch } from "../../store/taggings.ts";
import { checkOptions, type StoreOptions } from "../options.ts";

export interface IngestOptions extends ReadOptions, StoreOptions {
  /** Remove the store's taggings first. Default false. */
  replace?: boolean;
}

export interface IngestSummary {
  /** Where each row of the inputs went. */
  rows: RowCounts;
  /** Taggings that were new to the store. */
  added: number;
  /** What the store holds now. */
  counts: Counts;
  sources: Source[];
  ignored: IgnoredFile[];
}

/** Adds the taggings of files, folders or zips to a store, all or nothing. "-" is standard input. */
export async function ingest(
  store: string,
  inputs: string | readonly string[],
  options: IngestOptions = {},
): Promise<IngestSummary> {
  checkOptions(options);
  await Store.checkBeforeLoad(store, options);
  const { batch, sources: read, ignored } = await readInputs([inputs].flat(), options);
  return Store.use(store, { ...options, create: true }, (opened) =>
    opened.write((db) => {
      if (options.replace) clearTaggings(db);
      const before = countStored(db).taggings;
      const added = writeBatch(db, batch, options);
      const sources = read.map(({ tally, ...file }) => {
        const source = { ...file, rows: tally && countRows(tally, batch, added) };
        recordSource(db, source, tally?.setAsideRows ?? []);
        return source;
      });
      const counts = countStored(db);
      return {
        rows: totalRows(sources),
        added: counts.taggings - before,
        counts,
        sources,
        ignored,
      };
    }),
  );
}
