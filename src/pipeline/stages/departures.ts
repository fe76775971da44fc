import type { Departures } from "../../compare/departures.ts";
import { withKeys } from "../../hypergraph/keyed.ts";
import { byKind, type Kind, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { type MultipleTagger, multipleTaggers } from "../../prune/multiple-taggers.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import { namer, readVertices } from "../../store/names.ts";
import { DEFAULT_TOP, departuresIn, standingsIn, writeVertices } from "../analyses/departures.ts";
import { TEXT, upTo } from "../checks.ts";
import { analyseStore, readKeys } from "../folksonomy.ts";
import { type AnalysisOptions, checkOptions } from "../options.ts";
import { refuseToOverwrite } from "../output-file.ts";
import { chosenOntoOne } from "../projection-options.ts";
import type { Setup } from "../tasks/task.ts";

export interface DeparturesOptions extends AnalysisOptions {
  /** Default: each kind. */
  onto?: Kind;
  /** Default: both other kinds. */
  via?: Kind[];
  /** The length of each list. Default 10. */
  top?: number;
  /** Also write every vertex's figures, for all nine projections, to this file. */
  csv?: string;
}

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
  options: DeparturesOptions = {},
  setup: Setup = {},
): Promise<DeparturesSummary> {
  checkOptions(options, { top: upTo(10_000), csv: TEXT });
  const { top = DEFAULT_TOP, csv } = options;
  const listed = chosenOntoOne(options).filter(({ via }) => options.via || via.length > 1);
  refuseToOverwrite(store, csv);
  return analyseStore(
    store,
    options,
    setup,
    (db, viewed, pruning) => {
      const raw = readKeys(db, viewed);
      const pruned = pruneMultipleTagging(raw.graph, raw.keyHashes, pruning);
      const keyed = options.variant === "pruned" ? withKeys(raw, pruned) : raw;
      return {
        keyed,
        seed: pruning.seed,
        kept: keyed === raw ? pruned.kept : undefined,
        vertices: byKind((kind) => readVertices(db, kind, keyed.origin[kind])),
        taggers: multipleTaggers(raw, pruned.kept, top, namer(db, "user", raw.origin.user)),
      };
    },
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
      await writeVertices(csv, graph, kept, vertices, all);
      const { user, resource, tag } = graph.counts;
      return { ...summary, written: { file: csv, vertices: user + resource + tag } };
    },
  );
}
