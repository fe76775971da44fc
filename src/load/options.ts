// The options of the calls that load a store, or try a load out.
import type { Listeners } from "../base/progress.ts";
import { SWITCH } from "../options/checks.ts";
import type { StoreOptions } from "../options/common.ts";
import { LISTENERS, STORE } from "../options/common.ts";
import type { OptionTable } from "../options/option.ts";
import { INPUT, type ReadOptions } from "./read/options.ts";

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
