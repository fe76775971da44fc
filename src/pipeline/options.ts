import { z } from "zod";
import { InputError } from "../errors.ts";
import { EXPORT_FORMATS } from "../export/formats.ts";
import { KINDS } from "../hypergraph/kinds.ts";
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

type Check = [schema: z.ZodType, expected: string];

const oneOf = (values: readonly string[]): Check => [z.enum(values), listed(values, "or")];
const kindList = (fewest: number, most: number): Check => [
  z
    .array(z.enum(KINDS))
    .min(fewest)
    .max(most)
    .refine((kinds) => new Set(kinds).size === kinds.length),
  `${fewest} or ${most} of ${listed(KINDS)}, each once`,
];
const TEXT: Check = [z.string().min(1), "text that is not empty"];
const COUNT: Check = [z.int().min(1), "a whole number from 1"];
const SWITCH: Check = [z.boolean(), "true or false"];

const CHECKS: Record<string, Check> = {
  wait: [z.number().min(0).max(1e6), "a number of seconds, up to a million"],
  seed: [z.uint32(), "a whole number from 0 to 4294967295"],
  threads: [z.int().min(1).max(256), "a whole number from 1 to 256"],
  maxMalformed: [z.number().min(0).max(100), "a percentage from 0 to 100"],
  rule: oneOf(PRUNE_RULES),
  variant: oneOf(VARIANTS),
  timeFormat: oneOf(TIME_FORMATS),
  exportFormat: oneOf(EXPORT_FORMATS),
  onto: oneOf(KINDS),
  via: kindList(1, 2),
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
};

/** An option means the same wherever it appears, so one table checks those of every call. */
export function checkOptions(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || !Object.hasOwn(CHECKS, name)) continue;
    const [schema, expected] = CHECKS[name];
    if (schema.safeParse(value).success) continue;
    const words = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(
      `The option ${words} is ${JSON.stringify(value)}, but must be ${expected}.`,
    );
  }
}
