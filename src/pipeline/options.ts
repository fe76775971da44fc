import { z } from "zod";
import { EXPORT_FORMATS } from "../export/formats.ts";
import { KINDS } from "../hypergraph/kinds.ts";
import { TIME_FORMATS } from "../ingest/options.ts";
import { EDGE_NULLS, WEIGHTS } from "../measure/edge-settings.ts";
import { PRUNE_RULES, VARIANTS } from "../prune/rules.ts";
import { type Check, COUNT, checkAgainst, oneOf, orElse, SWITCH, TEXT, upTo } from "./checks.ts";

const CHECKS: Record<string, Check> = {
  wait: [z.number().min(0).max(1e6), "a number of seconds, up to a million"],
  seed: [z.uint32(), "a whole number from 0 to 4294967295"],
  threads: upTo(256),
  maxMalformed: [z.number().min(0).max(100), "a percentage from 0 to 100"],
  rule: oneOf(PRUNE_RULES),
  variant: oneOf(VARIANTS),
  timeFormat: oneOf(TIME_FORMATS),
  exportFormat: oneOf(EXPORT_FORMATS),
  timeout: [z.number().positive().max(1e6), "a number of seconds above 0, up to a million"],
  topK: COUNT,
  minShared: COUNT,
  weight: oneOf(WEIGHTS),
  variants: [z.array(z.enum(VARIANTS)).min(1), "raw, pruned or both"],
  related: [z.array(z.string()), "a list of projections"],
  query: [z.string().trim().min(1), "Cypher, or the name of a query"],
  write: SWITCH,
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
  null: oneOf(EDGE_NULLS),
  full: SWITCH,
  brief: SWITCH,
  significant: SWITCH,
};

/** Checks the options that mean the same in every call, by one table, and a call's `own` ones. */
export function checkOptions(options: object, own: Record<string, Check> = {}): void {
  checkAgainst({ ...CHECKS, ...own }, options);
}
