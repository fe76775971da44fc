import { InputError } from "../../base/errors.ts";
import type { Listeners } from "../../base/progress.ts";
import { counted, listed } from "../../base/text/wording.ts";
import { type ProjectionSpec, projectionName } from "../../hypergraph/kinds.ts";
import type { EdgeNull } from "../edges/settings.ts";
import type { SearchSize } from "./edge-test.ts";

/** What a test of all pairs will take. It follows from counts alone, so every machine plans alike. */
export interface TestPlan {
  /** The most pairs that have to be looked at. */
  candidates: number;
  /** Roughly, on one core. */
  seconds: number;
  /** The number of parts to do it in. */
  shards: number;
  /** The most vertices that one connector, or one post, brings into the search. */
  largest: number;
}

// Measured on made-up hubs and albums, where they gave the time to within a factor of three.
const SECONDS_PER_STEP = 3e-9;
const SECONDS_PER_SETUP_STEP = 1e-8;
const SECONDS_PER_PAIR: Record<EdgeNull, number> = { degrees: 3e-8, habits: 1e-7 };
/** Each part sorts the taggings again before it tests a pair. */
const SECONDS_PER_TAGGING = 4e-7;

/** A part takes at least this long, and at least this many times as long as its setting up. */
const SECONDS_PER_SHARD = 2;
const WORK_PER_SETUP = 4;
const MOST_SHARDS = 500;

const LONG_SECONDS = 10;
const HOPELESS_SECONDS = 2 * 3600;

export function planOf(
  size: SearchSize,
  test: EdgeNull,
  pairs: number,
  taggings: number,
): TestPlan {
  const candidates = Math.min(pairs, Math.ceil(size.steps / 2));
  const search = size.steps * SECONDS_PER_STEP + candidates * SECONDS_PER_PAIR[test];
  const setup = size.setup * SECONDS_PER_SETUP_STEP + taggings * SECONDS_PER_TAGGING;
  const worthMaking = Math.floor(search / Math.max(SECONDS_PER_SHARD, WORK_PER_SETUP * setup));
  const shards = Math.max(1, Math.min(MOST_SHARDS, worthMaking));
  return { candidates, seconds: search + shards * setup, shards, largest: size.largest };
}

/** Warns of a test that will take long. `remedies` are the caller's flags that make the work less. */
export function announce(
  plan: TestPlan,
  spec: ProjectionSpec,
  remedies: string[],
  { onWarning }: Listeners,
): void {
  if (plan.seconds >= LONG_SECONDS) onWarning?.(estimateInWords(plan, spec, remedies));
}

/** `override` is the caller's flag that has the test done all the same. */
export function refuseIfHopeless(
  plan: TestPlan,
  spec: ProjectionSpec,
  remedies: string[],
  override: string,
): void {
  if (plan.seconds <= HOPELESS_SECONDS) return;
  throw new InputError(
    `${estimateInWords(plan, spec, remedies)} Nothing was tested. To wait for it, add ${override}.`,
  );
}

function estimateInWords(
  { candidates, seconds, largest }: TestPlan,
  spec: ProjectionSpec,
  remedies: string[],
): string {
  const pairs = counted(Number(candidates.toPrecision(2)), "pair");
  return `Among ${projectionName(spec)} there are up to ${pairs} to test, which may take ${duration(seconds)} on one core. The work grows with the square of what one ${listed(spec.via, "or")} joins, here up to ${counted(largest, spec.onto)}. To make it less, use ${listed(remedies, "or")}.`;
}

function duration(seconds: number): string {
  if (seconds < 90) return counted(10 * Math.round(seconds / 10), "second");
  if (seconds < 90 * 60) return counted(Math.round(seconds / 60), "minute");
  return counted(Math.round(seconds / 3600), "hour");
}
