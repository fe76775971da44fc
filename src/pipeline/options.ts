import { z } from "zod";
import { EXPORT_FORMATS } from "../export/formats.ts";
import { type ByKind, KINDS } from "../hypergraph/kinds.ts";
import { TIME_FORMATS } from "../ingest/options.ts";
import { WEIGHTS } from "../measure/edge-settings.ts";
import type { Listeners } from "../progress.ts";
import { PRUNE_RULES, type PruneRule, VARIANTS, type VariantName } from "../prune/rules.ts";
import {
  type Check,
  COUNT,
  checkAgainst,
  kindList,
  oneOf,
  orElse,
  SWITCH,
  TEXT,
  upTo,
} from "./checks.ts";

export interface StoreOptions extends Listeners {
  /** Seconds to wait while another process holds the store. Default 60. */
  wait?: number;
}

export interface PruneOptions extends StoreOptions {
  /** Default "paper". */
  rule?: PruneRule;
  /** An integer from 0 to 2^32 − 1. Default 1. */
  seed?: number;
}

export interface VariantOptions extends StoreOptions {
  /** Default "raw". */
  variant?: VariantName;
  /** For this call only. Default: the seed that `prune` stored, else 1. */
  seed?: number;
}

export interface ThreadOptions {
  /** Worker threads. Default: one for each core, up to 8. */
  threads?: number;
}

/** Limits on the taggings that are analysed. The store keeps them all. */
export interface ViewOptions {
  /** A year, month, day or ISO 8601 time, in UTC unless it names a zone: from its start. */
  since?: string;
  /** Likewise, to its end: "2008" includes all of 2008. */
  until?: string;
  /** Tags to leave out, by key or name. */
  dropTag?: string[];
  /** Keep the core in which each vertex has at least so many taggings. */
  minDegree?: number | Partial<ByKind<number>>;
}

export interface AnalysisOptions extends VariantOptions, ViewOptions, ThreadOptions {}

const CHECKS: Record<string, Check> = {
  wait: [z.number().min(0).max(1e6), "a number of seconds, up to a million"],
  seed: [z.uint32(), "a whole number from 0 to 4294967295"],
  threads: upTo(256),
  maxMalformed: [z.number().min(0).max(100), "a percentage from 0 to 100"],
  rule: oneOf(PRUNE_RULES),
  variant: oneOf(VARIANTS),
  timeFormat: oneOf(TIME_FORMATS),
  exportFormat: oneOf(EXPORT_FORMATS),
  onto: orElse(kindList(1, 2), z.enum(KINDS), "such as tag or resource,tag"),
  via: orElse(kindList(1, 2), z.tuple([z.literal("tagging")]), "or else tagging"),
  kinds: kindList(2, 3),
  timeout: [z.number().positive().max(1e6), "a number of seconds above 0, up to a million"],
  topK: COUNT,
  minShared: COUNT,
  maxEdges: COUNT,
  minWeight: [z.number().min(0), "a number from 0"],
  weight: oneOf(WEIGHTS),
  variants: [z.array(z.enum(VARIANTS)).min(1), "raw, pruned or both"],
  related: [z.array(z.string()), "a list of projections"],
  query: [z.string().trim().min(1), "Cypher, or the name of a query"],
  write: SWITCH,
  edges: TEXT,
  out: TEXT,
  separator: TEXT,
  columns: TEXT,
  replace: SWITCH,
  keepCase: SWITCH,
  since: TEXT,
  until: TEXT,
  dropTag: [z.array(z.string()), "a list of tags"],
  minDegree: orElse(
    COUNT,
    z.partialRecord(z.enum(KINDS), COUNT[0].optional()),
    "or one for each of some kinds, as in user=5,tag=2",
  ),
  shuffles: upTo(100_000),
  fdr: [z.number().gt(0).lt(1), "a number between 0 and 1, such as 0.05"],
  exact: SWITCH,
  budget: [z.number().min(0), "a number of steps, such as 1e12"],
  full: SWITCH,
  brief: SWITCH,
  significant: SWITCH,
};

/** Checks the options that mean the same in every call, by one table, and a call's `own` ones. */
export function checkOptions(options: object, own: Record<string, Check> = {}): void {
  checkAgainst({ ...CHECKS, ...own }, options);
}
