import { setTimeout as sleep } from "node:timers/promises";

/** Resolves after the time, or at once when the signal is given. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return sleep(milliseconds, undefined, { signal }).catch(() => {});
}

/** Does `step` again and again, never twice at once. The function returned stops it. */
export function repeat(
  milliseconds: number,
  step: () => Promise<void>,
  onError: (error: unknown) => void,
): () => Promise<void> {
  const stop = new AbortController();
  const loop = (async () => {
    while (!stop.signal.aborted) {
      await step().catch(onError);
      await pause(milliseconds, stop.signal);
    }
  })();
  return () => {
    stop.abort();
    return loop;
  };
}
