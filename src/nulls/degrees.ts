import { degreeHistograms } from "../hypergraph/degrees.ts";
import { KINDS } from "../hypergraph/kinds.ts";
import { separateRepeats } from "./dealing/without-repeats.ts";
import type { NullModel } from "./null-model.ts";
import { shuffleOf } from "./synthetic/configuration.ts";

/**
 * The paper's configuration model. A store has no repeated triple, so those of a shuffle are
 * separated. The draw numbers its vertices anew, by rising degree.
 */
export const degrees = {
  name: "degrees",
  label: "degrees only",
  keeps: "every vertex's degree",
  caption: "chance at this size: keeps everyone's number of taggings",
  step: { field: "finiteSize", cause: "finite size" },
  isNested: true,
  serves: KINDS,
  stream: 0,
  draw(data, random) {
    const graph = shuffleOf(degreeHistograms(data), random);
    separateRepeats(graph, random);
    return { graph, moved: { resource: 1, tag: 1 } };
  },
} as const satisfies NullModel;
