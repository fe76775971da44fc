import { percolationTheory } from "../../compare/percolation.ts";
import type { Theory } from "../../compare/theory.ts";
import { type ByKind, KIND_SETS } from "../../hypergraph/kinds.ts";
import type { Removal } from "../../hypergraph/removal.ts";
import type { DegreeLaw } from "../../random/laws.ts";
import type { Chosen } from "../projection-options.ts";
import type { RunTask } from "../tasks/cached.ts";
import type { Snapshot } from "../tasks/task.ts";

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
      theory: await run(snapshot, { type: "predictProjection", ...spec, laws }),
    })),
    each(chosen.pairs, async (pair) => {
      const sides = await run(snapshot, { type: "predictPair", ...pair, laws });
      return { ...pair, sides: sides.map((theory, side) => ({ kind: pair.onto[side], theory })) };
    }),
    each(KIND_SETS, async (kinds) => ({
      kinds: [...kinds],
      ...(await run(snapshot, { type: "predictComponents", kinds, laws })),
    })),
    each(removals, async (removal) =>
      percolationTheory(
        removal,
        await run(snapshot, { type: "predictPercolation", ...removal, laws }),
      ),
    ),
  ]);
  return { projections, pairs, components, percolation };
}
