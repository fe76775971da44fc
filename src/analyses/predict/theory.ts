import type { Kind, ProjectionSpec } from "../../hypergraph/kinds.ts";
import { type ByKind, KIND_SETS } from "../../hypergraph/kinds.ts";
import type { Removal } from "../../hypergraph/removal.ts";
import type { PairSpec } from "../../hypergraph/two-kinds.ts";
import type { DegreeLaw } from "../../nulls/synthetic/laws.ts";
import type { Chosen } from "../../options/projections.ts";
import type { PredictedComponents } from "../../predict/giant-component.ts";
import type { PredictedDistribution } from "../../predict/projection.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Snapshot } from "../../tasks/task.ts";
import { giantComponentTask } from "../components/tasks.ts";
import type { PercolationTheory } from "../percolate/curves.ts";
import { percolationTheory } from "../percolate/curves.ts";
import { percolationTheoryTask } from "../percolate/tasks.ts";
import { formulaTask, pairFormulaTask } from "../project/tasks.ts";

/** All that the paper predicts from one set of degrees. */
export interface Theory {
  projections: (ProjectionSpec & { theory: PredictedDistribution })[];
  pairs: (PairSpec & { sides: { kind: Kind; theory: PredictedDistribution }[] })[];
  components: (PredictedComponents & { kinds: Kind[] })[];
  percolation: PercolationTheory[];
}

/** The paper's predictions, from `laws` or else from the snapshot's degrees. */
export async function theoryOf(
  snapshot: Snapshot,
  laws: ByKind<DegreeLaw> | undefined,
  chosen: Chosen,
  removals: Removal[],
  run: RunTask,
): Promise<Theory> {
  const each = <T, U>(items: readonly T[], make: (item: T) => Promise<U>): Promise<U[]> =>
    Promise.all(items.map(make));
  const [projections, pairs, components, percolation] = await Promise.all([
    each(chosen.projections, async (spec) => ({
      ...spec,
      theory: await run(snapshot, formulaTask, { ...spec, laws }),
    })),
    each(chosen.pairs, async (pair) => {
      const sides = await run(snapshot, pairFormulaTask, { ...pair, laws });
      return { ...pair, sides: sides.map((theory, side) => ({ kind: pair.onto[side], theory })) };
    }),
    each(KIND_SETS, async (kinds) => ({
      kinds: [...kinds],
      ...(await run(snapshot, giantComponentTask, { kinds, laws })),
    })),
    each(removals, async (removal) =>
      percolationTheory(removal, await run(snapshot, percolationTheoryTask, { ...removal, laws })),
    ),
  ]);
  return { projections, pairs, components, percolation };
}
