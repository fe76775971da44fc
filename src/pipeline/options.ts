import { z } from "zod";
import { PERIODS } from "../compare/timeline.ts";
import { InputError } from "../errors.ts";
import { EXPORT_FORMATS } from "../export/formats.ts";
import { type ByKind, KINDS } from "../hypergraph/kinds.ts";
import { REMOVAL_ORDERS, REMOVAL_RULES } from "../hypergraph/removal.ts";
import { TIME_FORMATS } from "../ingest/options.ts";
import { WEIGHTS } from "../measure/edge-settings.ts";
import type { Listeners } from "../progress.ts";
import { PRUNE_RULES, type PruneRule, VARIANTS, type VariantName } from "../prune/rules.ts";
import { listed } from "../text/wording.ts";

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

type Check = [schema: z.ZodType, expected: string];

const oneOf = (values: readonly string[]): Check => [z.enum(values), listed(values, "or")];
const kindList = (fewest: number, most: number): Check => [
  z
    .array(z.enum(KINDS))
    .min(fewest)
    .max(most)
    .refine((kinds) => new Set(kinds).size === kinds.length),
  `${fewest} ${most > fewest + 1 ? "to" : "or"} ${most} of ${listed(KINDS)}, each once`,
];
const orElse = ([schema, expected]: Check, other: z.ZodType, words: string): Check => [
  z.union([schema, other]),
  `${expected}, ${words}`,
];
const byKinds = (value: z.ZodType, example: string, words: string): Check => [
  z.partialRecord(z.enum(KINDS), value.optional()),
  `${words} for some of ${listed(KINDS)}, as in ${example}`,
];
const upTo = (most: number): Check => [
  z.int().min(1).max(most),
  `a whole number from 1 to ${most}`,
];
const degree = z
  .int()
  .min(0)
  .max(2 ** 31 - 1);
const albumSize = z.number().min(1).max(1000).optional();
const TEXT: Check = [z.string().min(1), "text that is not empty"];
const COUNT: Check = [z.int().min(1), "a whole number from 1"];
const SWITCH: Check = [z.boolean(), "true or false"];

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
    byKinds(COUNT[0], "user=5,tag=2", "a whole number from 1"),
    COUNT[0],
    "or one for all",
  ),
  remove: orElse(kindList(1, 3), z.enum(KINDS), "such as tag or user,tag"),
  keep: byKinds(z.number().min(0).max(1), "user=0.5,tag=0.99", "a share from 0 to 1"),
  removalRule: oneOf(REMOVAL_RULES),
  order: oneOf(REMOVAL_ORDERS),
  runs: upTo(100_000),
  shuffles: upTo(100_000),
  networks: upTo(100_000),
  seeds: upTo(100),
  top: upTo(10_000),
  size: [z.int().min(2).max(1000), "a whole number from 2 to 1000"],
  fdr: [z.number().gt(0).lt(1), "a number between 0 and 1, such as 0.05"],
  by: oneOf(PERIODS),
  csv: TEXT,
  full: SWITCH,
  brief: SWITCH,
  pairs: SWITCH,
  significant: SWITCH,
  taggings: COUNT,
  vertices: byKinds(COUNT[0], "resource=100000", "a whole number from 1"),
  poisson: byKinds(
    z.number().min(1e-3).max(1e6),
    "resource=3,tag=10,user=6",
    "a mean from 0.001 to a million",
  ),
  powerLaw: byKinds(
    z.strictObject({ exponent: z.number().min(0).max(20), cutoff: z.number().min(0.1).max(1e5) }),
    "tag=2.1:1000",
    "an exponent from 0 to 20 and a cut-off from 0.1 to 100000",
  ),
  table: byKinds(
    z.array(z.tuple([degree, z.number().min(0)])),
    "{ tag: [[1, 0.8], [5, 0.2]] }",
    "whole degrees with weights from 0",
  ),
  degrees: byKinds(z.array(degree), "{ tag: [3, 1, 1] }", "a list of whole degrees"),
  albums: [
    z.strictObject({ resources: albumSize, tags: albumSize, topics: COUNT[0].optional() }),
    "mean sizes from 1 to 1000, and a whole number of topics, as in resources=3,tags=2.5,topics=6",
  ],
};

/**
 * An option means the same wherever it appears, so one table checks those of every call. Where one
 * does not, `meanings` names its entry.
 */
export function checkOptions(options: object, meanings: Record<string, string> = {}): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || !Object.hasOwn(CHECKS, name)) continue;
    const [schema, expected] = CHECKS[meanings[name] ?? name];
    if (schema.safeParse(value).success) continue;
    const words = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const given = String(JSON.stringify(value)).replace(/(?<=^.{100}).+/, "…");
    throw new InputError(`The option ${words} is ${given}, but must be ${expected}.`);
  }
}
