import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import type { Piscina } from "piscina";
import { packagePath } from "../../package.ts";
import type { Runner } from "./task.ts";

/** Each thread needs working memory in proportion to the taggings, so more must be asked for. */
const MOST_THREADS_UNASKED = 8;

/** Runs tasks on worker threads, which start with the first task and share the snapshot's memory. */
export function threadRunner(
  threads = Math.min(availableParallelism(), MOST_THREADS_UNASKED),
): Runner {
  let pool: Promise<Piscina> | undefined;
  const start = async (): Promise<Piscina> => {
    const { Piscina } = await import("piscina");
    return new Piscina({
      // Node 20 cannot start a thread on TypeScript, so this is the built file even under test.
      filename: pathToFileURL(packagePath("dist/pipeline/tasks/perform.js")).href,
      // Flags such as --input-type, with which a caller's program may run, would stop a thread.
      execArgv: [],
      minThreads: threads,
      maxThreads: threads,
    });
  };
  return {
    async run({ graph }, task) {
      pool ??= start();
      return (await pool).run({ graph, task });
    },
    close: async () => (await pool)?.destroy(),
  };
}
