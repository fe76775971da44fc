import { KIND_SETS, type Kind, type ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { PredictedComponents } from "../../theory/giant-component.ts";
import type { PredictedDistribution } from "../../theory/projection.ts";
import { analyseVariant } from "../folksonomy.ts";
import { chosenProjections, type ProjectOptions } from "./project.ts";

export interface Prediction {
  projections: (ProjectionSpec & { theory: PredictedDistribution })[];
  components: (PredictedComponents & { kinds: Kind[] })[];
}

/** The paper's theory alone, from the store's degree distributions. */
export async function predict(store: string, options: ProjectOptions = {}): Promise<Prediction> {
  const specs = chosenProjections(options);
  return analyseVariant(store, options, async (snapshot, run) => {
    const distributions = specs.map(async (spec) => ({
      ...spec,
      theory: await run(snapshot, { type: "predictProjection", ...spec }),
    }));
    const giants = KIND_SETS.map(async (kinds) => ({
      kinds: [...kinds],
      ...(await run(snapshot, { type: "predictComponents", kinds })),
    }));
    const [projections, components] = await Promise.all([
      Promise.all(distributions),
      Promise.all(giants),
    ]);
    return { projections, components };
  });
}
