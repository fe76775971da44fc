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
