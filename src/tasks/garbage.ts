import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** A task on fewer taggings leaves too little behind to matter. */
const FEWEST_TAGGINGS = 2_000_000;

let collect: (() => void) | undefined;

/**
 * For a thread that has finished a task, or a large step of one. The arrays of a task lie outside the
 * JavaScript heap, and V8 does not count shared ones at all. Left to itself, it keeps them well into the
 * next task.
 */
export function collectGarbageAfter(taggings: number): void {
  if (taggings < FEWEST_TAGGINGS) return;
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("globalThis.gc");
  }
  collect?.();
}
