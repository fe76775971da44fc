// The options of the calls that load a store, describe it or export it.
import { EXPORT_FORMATS, type ExportFormat } from "../export/formats.ts";
import { INPUT, type ReadOptions } from "../ingest/options.ts";
import { oneOf, SWITCH } from "../options/checks.ts";
import type { PruneOptions, StoreOptions, VariantOptions, ViewOptions } from "../options/common.ts";
import { LISTENERS, PRUNING, SEED, STORE, VARIANT, VIEW } from "../options/common.ts";
import type { OptionTable } from "../options/option.ts";
import type { Listeners } from "../progress.ts";

export interface IngestOptions extends ReadOptions, StoreOptions {
  /** Remove the store's taggings first. Default false. */
  replace?: boolean;
}

export const INGEST = {
  replace: { check: SWITCH, flag: "--replace", help: "remove the store's taggings first" },
  ...STORE,
  ...INPUT,
} satisfies OptionTable<IngestOptions>;

export interface InspectOptions extends ReadOptions, Listeners {
  /** Read each file to its end, and not only its first million rows. Default false. */
  all?: boolean;
}

export const INSPECT = {
  all: { flag: "--all", help: "read each file to its end, and not only its first million rows" },
  ...LISTENERS,
  ...INPUT,
} satisfies OptionTable<InspectOptions>;

export interface StatsOptions extends VariantOptions, ViewOptions {}

export const STATS = { ...VARIANT, ...SEED, ...STORE, ...VIEW } satisfies OptionTable<StatsOptions>;

export const PRUNE = { ...PRUNING, ...STORE } satisfies OptionTable<PruneOptions>;

export interface ExportOptions extends VariantOptions {
  /** Default "csv", whatever the file's name. */
  format?: ExportFormat;
  /** Add each vertex's name after the keys and the time. HIF always has them. Default false. */
  names?: boolean;
}

export const EXPORT = {
  format: { check: oneOf(EXPORT_FORMATS) },
  names: { flag: "--names", help: "add each vertex's name after the keys and the time" },
  ...VARIANT,
  ...SEED,
  ...STORE,
} satisfies OptionTable<ExportOptions>;
