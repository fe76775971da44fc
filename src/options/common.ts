// The options that mean the same in every call that takes them.

import type { Listeners } from "../base/progress.ts";
import { type ByKind, KINDS } from "../hypergraph/kinds.ts";
import { PRUNE_RULES, type PruneRule, VARIANTS, type VariantName } from "../prune/rules.ts";
import { COUNT, numeric, oneOf, orElse, SECONDS, TEXT } from "./checks.ts";
import { type Check, inGroup, type OptionTable } from "./option.ts";
import { assignments, number } from "./parse.ts";

export const LISTENERS = {
  signal: { incidental: true },
  onProgress: { incidental: true },
  onWarning: { incidental: true },
} satisfies OptionTable<Listeners>;

export interface StoreOptions extends Listeners {
  /** Seconds to wait while another process holds the store. Default 60. */
  wait?: number;
}

export const STORE = {
  wait: {
    check: SECONDS,
    flag: "--wait <seconds>",
    help: "how long to wait for a store in use (default: 60)",
    incidental: true,
  },
  ...LISTENERS,
} satisfies OptionTable<StoreOptions>;

export interface SeedOptions {
  /** Of pruning and all else that is random, for this call only. Default: the seed that `prune` stored, else 1. */
  seed?: number;
}

export const SEED = {
  seed: {
    check: numeric((z) => z.uint32(), "a whole number from 0 to 4294967295"),
    flag: "--seed <n>",
    help: "seed for this call (default: the one set by prune, else 1)",
  },
} satisfies OptionTable<SeedOptions>;

export interface PruneOptions extends StoreOptions {
  /** Default "paper". */
  rule?: PruneRule;
  /** An integer from 0 to 2^32 − 1. Default 1. */
  seed?: number;
}

export const PRUNING = {
  rule: {
    check: oneOf(PRUNE_RULES),
    default: "paper",
    flag: "--rule <name>",
    help: "how to prune multiple tagging",
  },
  seed: { ...SEED.seed, help: "seed of all that is random (default: 1)" },
} satisfies OptionTable<Omit<PruneOptions, keyof StoreOptions>>;

export interface VariantOptions extends StoreOptions, SeedOptions {
  /** "raw", the default, has all the taggings. "pruned" is without multiple tagging. */
  variant?: VariantName;
}

export const VARIANT = {
  variant: {
    check: oneOf(VARIANTS),
    default: "raw",
    flag: "--variant <name>",
    help: "with or without multiple tagging",
  },
} satisfies OptionTable;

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

export const VIEW = inGroup("A view (the store keeps all its taggings):", {
  since: {
    check: TEXT,
    flag: "--since <date>",
    help: "from the start of this year, month or day (UTC)",
  },
  until: {
    check: TEXT,
    flag: "--until <date>",
    help: "to the end of this year, month or day (UTC)",
  },
  dropTag: {
    check: {
      schema: (z) => z.array(z.string()),
      expected: "a list of tags",
      parse: (tag, earlier) => [...(Array.isArray(earlier) ? earlier : []), tag],
    } as Check,
    flag: "--drop-tag <tag>",
    help: "leave out this tag, by key or name; may be repeated",
  },
  minDegree: {
    check: {
      ...orElse(
        COUNT,
        (z) => z.partialRecord(z.enum(KINDS), COUNT.schema(z).optional()),
        "or one for each of some kinds, as in user=5,tag=2",
      ),
      parse: (text, earlier) =>
        text.includes("=") ? assignments(number, "user=5,tag=2")(text, earlier) : number(text),
    } as Check,
    flag: "--min-degree <n>",
    help: "the core in which each vertex has n taggings; or user=5,tag=2",
  },
} satisfies OptionTable<ViewOptions>);
