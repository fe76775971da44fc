import type { Communities } from "../../compare/communities.ts";
import { inKeyOrder } from "../../hypergraph/keyed.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import { DEFAULT_RELATED_PROJECTIONS } from "../../measure/edge-settings.ts";
import { readVertices } from "../../store/names.ts";
import { communitiesOf, TAG_NETWORK } from "../analyses/communities.ts";
import { upTo } from "../checks.ts";
import { analyseStore, chooseKeyed } from "../folksonomy.ts";
import { type AnalysisOptions, checkOptions } from "../options.ts";
import { chosenOntoOne } from "../projection-options.ts";
import type { Setup } from "../tasks/task.ts";

export interface CommunitiesOptions extends AnalysisOptions {
  /** Default "tag". */
  onto?: Kind;
  /** Default: resource for tags, and tag for the others. */
  via?: Kind[];
  /** The false discovery rate. Default 0.05. */
  fdr?: number;
  /** The most vertices in the network. Default 60. */
  size?: number;
}

/** The strongest part of a validated projection, divided into communities. */
export async function communities(
  store: string,
  options: CommunitiesOptions = {},
  setup: Setup = {},
): Promise<Communities> {
  checkOptions(options, { size: upTo(1000) });
  const fitting = chosenOntoOne({ onto: options.onto ?? TAG_NETWORK.onto, via: options.via });
  const { onto } = fitting[0];
  const usual = DEFAULT_RELATED_PROJECTIONS.find((each) => each.onto === onto);
  const spec = options.via || !usual ? fitting[0] : usual;
  return analyseStore(
    store,
    options,
    setup,
    (db, viewed, { seed }) => {
      const keyed = chooseKeyed(db, viewed, options);
      return {
        ordered: inKeyOrder(keyed),
        vertices: readVertices(db, onto, keyed.origin[onto]),
        seed,
      };
    },
    ({ ordered, vertices, seed }, run) =>
      communitiesOf(ordered, vertices, spec, { ...options, seed }, run),
  );
}
