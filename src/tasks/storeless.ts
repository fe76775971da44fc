import type { Listeners } from "../base/progress.ts";
import { adoptColumns, sharedColumn } from "../hypergraph/hypergraph.ts";
import { byKind } from "../hypergraph/kinds.ts";
import type { ThreadOptions } from "../options/analysis.ts";
import type { RunTask } from "./cached.ts";
import { withTasks } from "./cached.ts";
import type { Setup, Snapshot } from "./task.ts";
import { snapshotOf } from "./task.ts";
import { withRunner } from "./thread-runner.ts";

/**
 * Runs tasks that carry their own degree laws, so there is no store to cache them in. A runner
 * still wants a snapshot, and gets one of a single tagging.
 */
export function withoutStore<T>(
  setup: Setup,
  options: Listeners & ThreadOptions,
  use: (placeholder: Snapshot, run: RunTask) => Promise<T>,
): Promise<T> {
  const placeholder = snapshotOf(adoptColumns(byKind(() => sharedColumn(1))).graph);
  return withRunner(setup, options.threads, (runner) =>
    withTasks(undefined, runner, options, (run) => use(placeholder, run)),
  );
}
