import type { Counts } from "../../hypergraph/hypergraph.ts";
import { KIND_SETS, KINDS, type Kind } from "../../hypergraph/kinds.ts";
import type { Components } from "../../judge/variant.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup, Snapshot } from "../../tasks/task.ts";
import { analyseVariant } from "../analyse-store.ts";
import type { ComponentsOptions } from "./options.ts";
import { COMPONENTS } from "./options.ts";
import { componentsTask, giantComponentTask } from "./tasks.ts";

export interface ComponentsSummary {
  counts: Counts;
  components: Components[];
}

/** Measured components, beside the predicted giant component. */
export async function components(
  store: string,
  given: ComponentsOptions,
  setup: Setup,
): Promise<ComponentsSummary> {
  const options = resolveOptions(COMPONENTS, given);
  return analyseVariant(store, options, setup, async (snapshot, run) => {
    const { kinds } = options;
    const sets = kinds ? [KINDS.filter((kind) => kinds.includes(kind))] : KIND_SETS;
    return {
      counts: snapshot.graph.counts,
      components: await Promise.all(sets.map((set) => componentsOf(snapshot, set, run))),
    };
  });
}

export async function componentsOf(
  snapshot: Snapshot,
  kinds: Kind[],
  run: RunTask,
): Promise<Components> {
  const [measured, predicted] = await Promise.all([
    run(snapshot, componentsTask, { kinds }),
    run(snapshot, giantComponentTask, { kinds }),
  ]);
  return { kinds: [...kinds], ...measured, ...predicted };
}
