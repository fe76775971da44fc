import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { DEFAULT_FDR } from "../../measure/edges/settings.ts";
import type { Shard } from "../../measure/projection/projection.ts";
import type { TestPlan } from "../../measure/validation/edge-test-plan.ts";
import { discoveries } from "../../measure/validation/false-discovery.ts";
import type { Validation } from "../../measure/validation/validated.ts";
import type { EdgeTestOptions } from "../../options/edges.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Snapshot } from "../../tasks/task.ts";
import { edgePlanTask, edgeTallyTask } from "./tasks.ts";

/** The flags with which an analysis has fewer pairs to test. */
export const VIEW_REMEDIES = ["--drop-tag", "--min-degree", "--since"];

/**
 * Tests all pairs of a projection, in as many tasks as the work is worth, and gives those shards too.
 * `onPlan` learns the cost before the work starts, and may throw to refuse it.
 */
export async function validatePairs(
  snapshot: Snapshot,
  spec: ProjectionSpec,
  { fdr = DEFAULT_FDR, null: asked }: EdgeTestOptions,
  run: RunTask,
  onPlan: (plan: TestPlan) => void,
): Promise<{ validation: Validation; shards: Shard[] }> {
  const { chosen, pairs, plan } = await run(snapshot, edgePlanTask, { ...spec, fdr, null: asked });
  onPlan(plan);
  const shards = Array.from({ length: plan.shards }, (_, shard) => ({
    shard,
    shards: plan.shards,
  }));
  const tallies = await Promise.all(
    shards.map((shard) =>
      run(snapshot, edgeTallyTask, { ...spec, fdr, null: chosen.null, ...shard }),
    ),
  );
  return { validation: { ...discoveries(tallies, pairs, fdr), ...chosen }, shards };
}
