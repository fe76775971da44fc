import { PROJECTIONS } from "../../hypergraph/kinds.ts";
import type { ReportPart } from "../analysis.ts";
import { writeVertices } from "./csv.ts";
import { DEPARTURES } from "./options.ts";
import { departuresIn, standingsIn } from "./run.ts";
import type { Departures } from "./standings.ts";

export const VERTICES_FILE = "vertices.csv";

export interface DeparturesField {
  /** For each kind, via both others. */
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
    const { seed } = stored.pruning;
    return async ({ run }) => {
      const standings = await standingsIn(keyed.graph, PROJECTIONS, seed, run);
      const viaBoth = standings.filter(({ via }) => via.length > 1);
      return {
        value: departuresIn(keyed, vertices, viaBoth, DEPARTURES.top.default),
        write: (file) => writeVertices(file, keyed.graph, kept, vertices, standings, plan),
      };
    };
  },
};
