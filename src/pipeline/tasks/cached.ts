import { breathe, untilAborted } from "../../breathe.ts";
import type { Listeners } from "../../progress.ts";
import type { ResultCache } from "../../store/results.ts";
import {
  type ResultOf,
  type Runner,
  resultKey,
  resultSchemas,
  type Snapshot,
  type Task,
  taskText,
} from "./task.ts";

const PULSE_MS = 2000;

export type RunTask = <T extends Task>(snapshot: Snapshot, task: T) => Promise<ResultOf<T>>;

/**
 * Gives `use` a way to get results: from the cache where it has them, else from the runner. Each is
 * stored as it arrives, so an interrupted analysis resumes.
 */
export async function withTasks<T>(
  cache: ResultCache | undefined,
  runner: Runner,
  listeners: Listeners,
  use: (run: RunTask) => Promise<T>,
): Promise<T> {
  const started = new Map<string, Promise<unknown>>();
  let done = 0;
  let total = 0;

  async function obtain(key: string, snapshot: Snapshot, task: Task): Promise<unknown> {
    const schema = resultSchemas[task.type];
    await breathe(listeners);
    const cached = schema.safeParse(parseOrNothing(await cache?.get(key)));
    if (cached.success) return cached.data;
    listeners.onProgress?.({ stage: "Analysing", done, total: ++total });
    listeners.signal?.throwIfAborted();
    // The task itself stops when whoever made the runner closes it.
    const text = await untilAborted(runner.run(snapshot, task), listeners);
    const result = schema.parse(JSON.parse(text));
    await cache?.put(key, taskText(task), text);
    listeners.onProgress?.({ stage: "Analysing", done: ++done, total });
    return result;
  }

  // A task on a large folksonomy takes a minute, in which the work should not seem to have stopped.
  const pulse = setInterval(() => {
    if (done < total) listeners.onProgress?.({ stage: "Analysing", done, total });
  }, PULSE_MS).unref();
  try {
    return await use(<U extends Task>(snapshot: Snapshot, task: U) => {
      const key = resultKey(snapshot, task);
      if (!started.has(key)) started.set(key, obtain(key, snapshot, task));
      return started.get(key) as Promise<ResultOf<U>>;
    });
  } finally {
    clearInterval(pulse);
  }
}

/** A cached result that is missing or damaged is computed again. */
function parseOrNothing(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}
