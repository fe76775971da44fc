import { refuseToOverwrite } from "../../base/files/output-file.ts";
import { PROJECTIONS, type ProjectionSpec, projectionName } from "../../hypergraph/kinds.ts";
import { chosenOntoOne } from "../../options/projections.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { MultipleTagger } from "../../prune/multiple-taggers.ts";
import type { Setup } from "../../tasks/task.ts";
import { heaviestTaggers } from "../../view/heaviest-taggers.ts";
import { type AlikeAccounts, prepareAlike } from "../alike/run.ts";
import { analyseStore } from "../analyse-store.ts";
import { budgetFor } from "../budget.ts";
import { writeVertices } from "./csv.ts";
import { type Departures, departuresIn } from "./lists.ts";
import { standingsIn } from "./measure.ts";
import { DEPARTURES, type DeparturesOptions } from "./options.ts";

export interface DeparturesSummary {
  /** Those via both other kinds come first. */
  departures: Departures[];
  /** In the raw folksonomy, whatever the variant. */
  alikeAccounts: AlikeAccounts;
  /** In the raw folksonomy, whatever the variant. */
  multipleTaggers: MultipleTagger[];
  /** With `csv`. */
  written?: { file: string; vertices: number };
}

/**
 * The vertices whose projected degree is furthest from chance, the accounts that are nearly the same,
 * and the heaviest multiple taggers.
 */
export async function departures(
  store: string,
  given: DeparturesOptions,
  setup: Setup,
): Promise<DeparturesSummary> {
  const options = resolveOptions(DEPARTURES, given);
  const { top, csv, variant } = options;
  const listed = chosenOntoOne(options);
  const isListed = (spec: ProjectionSpec): boolean =>
    listed.map(projectionName).includes(projectionName(spec));
  refuseToOverwrite(store, csv);
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => ({
      keyed: await stored.keyed(variant),
      ordered: await stored.inKeyOrder(variant),
      seed: stored.pruning.seed,
      kept: variant === "raw" ? (await stored.pruned()).kept : undefined,
      vertices: await stored.allVertices(variant),
      findAlike: await prepareAlike(stored, top),
      taggers: await heaviestTaggers(stored, top),
    }),
    async ({ keyed, ordered, seed, kept, vertices, findAlike, taggers }, run) => {
      const { graph } = keyed;
      const draws = budgetFor(graph.counts.taggings).departureDraws;
      const [standings, alikeAccounts] = await Promise.all([
        standingsIn({ graph, ordered, seed, draws }, csv === undefined ? listed : PROJECTIONS, run),
        findAlike(run),
      ]);
      const summary = {
        departures: departuresIn(keyed, vertices, standings.filter(isListed), top),
        alikeAccounts,
        multipleTaggers: taggers,
      };
      if (csv === undefined) return summary;
      await writeVertices(csv, graph, kept, vertices, standings, options);
      const { user, resource, tag } = graph.counts;
      return { ...summary, written: { file: csv, vertices: user + resource + tag } };
    },
  );
}
