import { untilAborted } from "../base/cancellation.ts";
import type { Listeners } from "../base/progress.ts";
import type { ResultCache } from "../store/results.ts";
import type { TaskDefinition } from "./task.ts";
import { type Runner, resultKey, type Snapshot, type Task, taskOf } from "./task.ts";

const PULSE_MS = 2000;

export type RunTask = <Params, Result>(
  snapshot: Snapshot,
  definition: TaskDefinition<Params, Result>,
  params: NoInfer<Params>,
) => Promise<Result>;

/**
 * Gives `use` a way to get results: from the cache where it has them, else from the runner. They
 * are stored as they arrive, so an interrupted analysis resumes.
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

  async function obtain(
    key: string,
    snapshot: Snapshot,
    definition: TaskDefinition,
    task: Task,
  ): Promise<unknown> {
    listeners.signal?.throwIfAborted();
    const schema = definition.result;
    const cached = schema.safeParse(parseOrNothing(await cache?.get(key)));
    if (cached.success) return cached.data;
    listeners.onProgress?.({ stage: "Analysing", done, total: ++total });
    const text = await untilAborted(compute(runner, snapshot, definition, task), listeners);
    const result = schema.parse(JSON.parse(text));
    await cache?.put(key, JSON.stringify(task), text);
    listeners.onProgress?.({ stage: "Analysing", done: ++done, total });
    return result;
  }

  // A task on a large folksonomy takes a minute, in which the work should not seem to have stopped.
  const pulse = setInterval(() => {
    if (done < total) listeners.onProgress?.({ stage: "Analysing", done, total });
  }, PULSE_MS).unref();
  try {
    const result = await use(
      <P, R>(snapshot: Snapshot, definition: TaskDefinition<P, R>, params: P) => {
        const task = taskOf(definition, params);
        const key = resultKey(snapshot, task);
        if (!started.has(key)) started.set(key, obtain(key, snapshot, definition, task));
        return started.get(key) as Promise<R>;
      },
    );
    await cache?.flush();
    return result;
  } catch (error) {
    // What has finished is still worth keeping, but the first error is the one to report.
    await cache?.flush().catch(() => {});
    throw error;
  } finally {
    clearInterval(pulse);
  }
}

/** The result is the same however many threads share the work. */
async function compute(
  runner: Runner,
  snapshot: Snapshot,
  definition: TaskDefinition,
  task: Task,
): Promise<string> {
  const split = definition.split?.(snapshot.graph, task, runner.remoteThreads ?? 1);
  if (!split) return runner.run(snapshot, task);
  const texts = await Promise.all(split.parts.map((part) => runner.run(snapshot, part)));
  return JSON.stringify(split.join(texts.map((text) => JSON.parse(text))));
}

/** A cached result that is missing or damaged is computed again. */
function parseOrNothing(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}
