import { refuseToOverwrite } from "../../base/files/output-file.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Keyed } from "../../hypergraph/keyed.ts";
import {
  type ByKind,
  byKind,
  otherKinds,
  PROJECTIONS,
  type ProjectionSpec,
} from "../../hypergraph/kinds.ts";
import { chosenOntoOne } from "../../options/projections.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { MultipleTagger } from "../../prune/multiple-taggers.ts";
import type { Vertices } from "../../store/load-buffer/vertices.ts";
import { namedIn } from "../../store/load-buffer/vertices.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { unpackIntegers } from "../../tasks/packed.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { heaviestTaggers } from "../../view/heaviest-taggers.ts";
import { analyseStore } from "../analyse-store.ts";
import { writeVertices } from "./csv.ts";
import type { DeparturesOptions } from "./options.ts";
import { DEPARTURES } from "./options.ts";
import { type Departures, furthestFromChance, type Standings, standingsOf } from "./standings.ts";
import { byDegreeTask, verticesTask } from "./tasks.ts";

export interface DeparturesSummary {
  departures: Departures[];
  /** In the raw folksonomy, whatever the variant. */
  multipleTaggers: MultipleTagger[];
  /** With `csv`. */
  written?: { file: string; vertices: number };
}

/** The vertices whose projected degree is furthest from chance, and the heaviest multiple taggers. */
export async function departures(
  store: string,
  given: DeparturesOptions,
  setup: Setup,
): Promise<DeparturesSummary> {
  const options = resolveOptions(DEPARTURES, given);
  const { top, csv, variant } = options;
  const listed = chosenOntoOne(options).filter(({ via }) => options.via || via.length > 1);
  refuseToOverwrite(store, csv);
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => ({
      keyed: await stored.keyed(variant),
      seed: stored.pruning.seed,
      kept: variant === "raw" ? (await stored.pruned()).kept : undefined,
      vertices: await stored.allVertices(variant),
      taggers: await heaviestTaggers(stored, top),
    }),
    async ({ keyed, seed, kept, vertices, taggers }, run) => {
      const { graph } = keyed;
      const [standings, all] = await Promise.all(
        [listed, csv === undefined ? [] : PROJECTIONS].map((specs) =>
          standingsIn(graph, specs, seed, run),
        ),
      );
      const summary = {
        departures: departuresIn(keyed, vertices, standings, top),
        multipleTaggers: taggers,
      };
      if (csv === undefined) return summary;
      await writeVertices(csv, graph, kept, vertices, all, options);
      const { user, resource, tag } = graph.counts;
      return { ...summary, written: { file: csv, vertices: user + resource + tag } };
    },
  );
}

export function standingsIn(
  graph: Hypergraph,
  specs: readonly ProjectionSpec[],
  seed: number,
  run: RunTask,
): Promise<Standings[]> {
  const snapshot = snapshotOf(graph);
  const degrees = byKind((kind) => degreesOf(graph, kind));
  return Promise.all(
    specs.map(async ({ onto, via }) => {
      const [projected, chance] = await Promise.all([
        run(snapshot, verticesTask, { onto, via }),
        run(snapshot, byDegreeTask, { onto, seed }),
      ]);
      const index = via.length > 1 ? 2 : otherKinds(onto).indexOf(via[0]);
      return standingsOf({ onto, via }, degrees[onto], unpackIntegers(projected), chance[index]);
    }),
  );
}

export function departuresIn(
  { keyHashes }: Keyed,
  vertices: ByKind<Vertices>,
  standings: Standings[],
  top: number,
): Departures[] {
  return standings.map((each) =>
    furthestFromChance(each, keyHashes[each.onto], top, namedIn(vertices[each.onto])),
  );
}
