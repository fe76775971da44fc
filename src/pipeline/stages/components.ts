import type { Components } from "../../compare/variant.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import { KIND_SETS, KINDS, type Kind } from "../../hypergraph/kinds.ts";
import { componentsOf } from "../analysis.ts";
import { analyseVariant } from "../folksonomy.ts";
import type { AnalysisOptions } from "../options.ts";
import type { Setup } from "../tasks/task.ts";

export interface ComponentsOptions extends AnalysisOptions {
  /** Two or three kinds. Default: all three, and then each pair. */
  kinds?: Kind[];
}

export interface ComponentsSummary {
  counts: Counts;
  components: Components[];
}

/** Measured components, beside the predicted giant component. */
export function components(
  store: string,
  options: ComponentsOptions = {},
  setup: Setup = {},
): Promise<ComponentsSummary> {
  return analyseVariant(store, options, setup, async (snapshot, run) => {
    const { kinds } = options;
    const sets = kinds ? [KINDS.filter((kind) => kinds.includes(kind))] : KIND_SETS;
    return {
      counts: snapshot.graph.counts,
      components: await Promise.all(sets.map((set) => componentsOf(snapshot, set, run))),
    };
  });
}
