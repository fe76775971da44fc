import { adoptColumns, sharedColumn } from "../../hypergraph/hypergraph.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import type { Listeners } from "../../progress.ts";
import type { RunTask } from "./cached.ts";
import {
  type ResultOf,
  type Runner,
  resultSchemas,
  type Snapshot,
  snapshotOf,
  type Task,
} from "./task.ts";

/**
 * Runs tasks that carry their own degree laws, so there is no store to cache them in. A runner
 * still wants a snapshot, and gets one of a single tagging. It is closed afterwards.
 */
export async function withoutStore<T>(
  runner: Runner,
  { onProgress }: Listeners,
  use: (placeholder: Snapshot, run: RunTask) => Promise<T>,
): Promise<T> {
  let done = 0;
  let total = 0;
  const run = async <U extends Task>(snapshot: Snapshot, task: U): Promise<ResultOf<U>> => {
    onProgress?.({ stage: "Analysing", done, total: ++total });
    const result = resultSchemas[task.type].parse(JSON.parse(await runner.run(snapshot, task)));
    onProgress?.({ stage: "Analysing", done: ++done, total });
    return result as ResultOf<U>;
  };
  try {
    return await use(snapshotOf(adoptColumns(byKind(() => sharedColumn(1))).graph), run);
  } finally {
    await runner.close();
  }
}
