import { setImmediate } from "node:timers/promises";
import type { Listeners } from "./progress.ts";

const LONGEST_BLOCK_MS = 20;

let lastTurn = 0;

/**
 * To be awaited between the steps of long work on the main thread. It throws if the call has been
 * aborted. A signal is fired by a timer or an event, so now and then it lets the event loop turn.
 */
export async function breathe({ signal }: Listeners): Promise<void> {
  if (performance.now() - lastTurn > LONGEST_BLOCK_MS) {
    await setImmediate();
    lastTurn = performance.now();
  }
  signal?.throwIfAborted();
}
