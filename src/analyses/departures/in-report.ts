import { PROJECTIONS } from "../../hypergraph/kinds.ts";
import type { ReportPart } from "../analysis.ts";
import { writeVertices } from "./csv.ts";
import { type Departures, departuresIn } from "./lists.ts";
import { standingsIn } from "./measure.ts";
import { DEPARTURES } from "./options.ts";

export const VERTICES_FILE = "vertices.csv";

export interface DeparturesField {
  /** Of the nine projections. Those via both other kinds come first. */
  departures: Departures[] | null;
}

export interface VerticesFile {
  /** The CSV of every vertex's figures, if the report has `departures`. */
  vertices?: string;
}

export const part: ReportPart<Departures[]> = {
  field: "departures",
  optional: { title: "who departs" },
  file: { name: VERTICES_FILE, key: "vertices" },
  async prepare(stored, plan) {
    const keyed = await stored.keyed();
    const { kept } = await stored.pruned();
    const vertices = await stored.allVertices();
    const subject = {
      graph: keyed.graph,
      ordered: await stored.inKeyOrder(),
      seed: stored.pruning.seed,
      draws: plan.budget(keyed.graph.counts.taggings).departureDraws,
    };
    return async ({ run }) => {
      const standings = await standingsIn(subject, PROJECTIONS, run);
      return {
        value: departuresIn(keyed, vertices, standings, DEPARTURES.top.default),
        write: (file) => writeVertices(file, keyed.graph, kept, vertices, standings, plan),
      };
    };
  },
};
