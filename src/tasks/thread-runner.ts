import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import type { Piscina } from "piscina";
import { packagePath } from "../base/package.ts";
import { FollowUpsFirst } from "./follow-ups-first.ts";
import type { Runner, Setup, Snapshot, Task } from "./task.ts";

/** Each thread needs working memory in proportion to the taggings, so more must be asked for. */
const MOST_THREADS_UNASKED = 8;

export function defaultThreads(): number {
  return Math.min(availableParallelism(), MOST_THREADS_UNASKED);
}

export interface ThreadRunner extends Runner {
  /** The signal stops the task, by ending its thread. */
  run(snapshot: Snapshot, task: Task, signal?: AbortSignal): Promise<string>;
  warmUp(): Promise<void>;
  close(): Promise<void>;
}

/** Runs tasks on worker threads, which start with the first task and share the snapshot's memory. */
export function threadRunner(threads = defaultThreads()): ThreadRunner {
  let pool: Promise<Piscina> | undefined;
  let closed = false;
  const start = async (): Promise<Piscina> => {
    const { Piscina } = await import("piscina");
    return new Piscina({
      // Node 20 cannot start a thread on TypeScript, so this is the built file.
      filename: pathToFileURL(packagePath("dist/analyses/thread.cjs")).href,
      // Flags such as --input-type, with which a caller's program may run, would stop a thread.
      execArgv: [],
      minThreads: threads,
      maxThreads: threads,
      taskQueue: new FollowUpsFirst(),
      // Otherwise the task that is next in line goes to the end whenever another is started.
      stricterFIFO: true,
    });
  };
  return {
    localThreads: threads,
    async run({ graph }, task, signal) {
      pool ??= start();
      const started = await pool;
      // After a failure, other parts of an analysis may still ask. The pool would start new threads.
      if (closed) throw new Error("The threads have been closed.");
      return started.run({ graph, task }, { signal });
    },
    async warmUp() {
      pool ??= start();
      await pool;
    },
    async close() {
      closed = true;
      // A result that arrives now makes the pool emit an error, which would end the process.
      await (await pool)?.on("error", () => {}).destroy();
    },
  };
}

/** Runners of one thread that are idle between two calls. Absent unless `keepThreadsBetweenCalls` was called. */
let spares: ThreadRunner[] | undefined;

/**
 * From now on, a call that succeeds on one thread leaves it for the next. That spares loading and
 * compiling the code again, but keeps the thread's memory. The tests do this, since they make hundreds
 * of small calls.
 */
export function keepThreadsBetweenCalls(): void {
  spares ??= [];
}

/** Gives `use` the setup's runner, or else threads, which end when it does. */
export async function withRunner<T>(
  { runner }: Setup,
  asked: number | undefined,
  use: (runner: Runner) => Promise<T>,
): Promise<T> {
  if (runner) return use(runner);
  const threads = asked ?? defaultThreads();
  const shelf = threads === 1 ? spares : undefined;
  const own = shelf?.pop() ?? threadRunner(threads);
  let isKept = false;
  try {
    const result = await use(own);
    isKept = shelf !== undefined;
    return result;
  } finally {
    if (isKept) shelf?.push(own);
    else await own.close();
  }
}
