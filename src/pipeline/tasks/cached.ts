import type { Listeners } from "../../progress.ts";
import { ResultCache } from "../../store/results.ts";
import type { Store } from "../../store/store.ts";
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
 * Gives `use` a way to get results: from the store where they are cached, else from the runner,
 * which is closed afterwards. Each is stored as it arrives, so an interrupted analysis resumes.
 */
export async function withTasks<T>(
  store: Store,
  raw: Snapshot,
  runner: Runner,
  listeners: Listeners,
  use: (run: RunTask) => Promise<T>,
): Promise<T> {
  const cache = new ResultCache(store, raw.hash, listeners);
  const started = new Map<string, Promise<unknown>>();
  let done = 0;
  let total = 0;

  async function obtain(key: string, snapshot: Snapshot, task: Task): Promise<unknown> {
    const schema = resultSchemas[task.type];
    const cached = schema.safeParse(parseOrNothing(cache.get(key)));
    if (cached.success) return cached.data;
    listeners.onProgress?.({ stage: "Analysing", done, total: ++total });
    const text = await runner.run(snapshot, task);
    const result = schema.parse(JSON.parse(text));
    cache.put(key, taskText(task), text);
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
    await runner.close();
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
