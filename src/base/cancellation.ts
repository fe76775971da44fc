// What makes long work and long waits stop when a call's signal is aborted.
import { setImmediate } from "node:timers/promises";
import type { Listeners } from "./progress.ts";

const LONGEST_BLOCK_MS = 20;

/** A loop over rows or vertices breathes after this many, which take some milliseconds. */
export const ROWS_PER_BREATH = 1 << 13;

let lastTurn = 0;

/**
 * To be awaited between the steps of long work on the main thread. It throws if the call has been
 * aborted. A signal is fired by a timer or an event, so now and then it lets the event loop turn.
 */
export async function breathe({ signal }: Listeners): Promise<void> {
  if (performance.now() - lastTurn > LONGEST_BLOCK_MS) {
    // The first only ends the present turn, whose timers may have had their chance already.
    await setImmediate();
    await setImmediate();
    lastTurn = performance.now();
  }
  signal?.throwIfAborted();
}

/** Calls `visit` with each number from 0 up to `count`, and breathes now and then. */
export async function forEachBreathing(
  count: number,
  listeners: Listeners,
  visit: (index: number) => void,
): Promise<void> {
  for (let index = 0; index < count; await breathe(listeners)) {
    const end = Math.min(count, index + ROWS_PER_BREATH);
    while (index < end) visit(index++);
  }
}

/** Waits for the work, or rejects as soon as the call is aborted. The work itself is not stopped. */
export function untilAborted<T>(work: Promise<T>, { signal }: Listeners): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason);
    if (signal.aborted) onAbort();
    else signal.addEventListener("abort", onAbort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", onAbort));
  });
}

/**
 * Passes chunks on with a breath before each, and does not wait for a silent source after an abort.
 * Closing the source is left to the caller, since a silent one would not answer.
 */
export async function* breathing<T>(
  chunks: Iterable<T> | AsyncIterable<T>,
  listeners: Listeners,
): AsyncGenerator<T> {
  const source =
    Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  for (;;) {
    const next = await untilAborted(Promise.resolve(source.next()), listeners);
    await breathe(listeners);
    if (next.done) return;
    yield next.value;
  }
}

/**
 * Has the signal close a service that has just started, and gives a `close` that acts only once.
 * If the call was aborted while it started, this closes it and throws.
 */
export async function closedOnAbort(
  close: () => Promise<void>,
  { signal }: Listeners,
): Promise<() => Promise<void>> {
  if (signal?.aborted) {
    await close();
    throw signal.reason;
  }
  let closed: Promise<void> | undefined;
  // Whoever calls `close` afterwards is told of a failure.
  const onAbort = (): void => void closeOnce().catch(() => {});
  const closeOnce = (): Promise<void> => {
    signal?.removeEventListener("abort", onAbort);
    closed ??= close();
    return closed;
  };
  signal?.addEventListener("abort", onAbort);
  return closeOnce;
}
