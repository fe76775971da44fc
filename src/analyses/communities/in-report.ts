import { projectionName } from "../../hypergraph/kinds.ts";
import { TAG_NETWORK } from "../../measure/edge-settings.ts";
import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_IN_DETAIL } from "../analysis.ts";
import { COMMUNITIES_FILE, writeMembers } from "./csv.ts";
import { personalFinding } from "./personal.ts";
import type { Communities } from "./result.ts";
import { communitiesOf } from "./run.ts";

/** Unless it is full, a report tests no more edges of tags via resource than this. */
const MOST_EDGES = 10_000_000;

export interface CommunitiesField {
  /** Of tags via resource. */
  communities: Communities | null;
}

export interface CommunitiesFile {
  /** The CSV of every vertex's community, if the report has `communities`. */
  communities?: string;
}

export const part: ReportPart<Communities> = {
  field: "communities",
  optional: { mostTaggings: MOST_TAGGINGS_IN_DETAIL, title: "topics" },
  file: { name: COMMUNITIES_FILE, key: "communities" },
  forOneUser: personalFinding,
  async prepare(stored, plan) {
    const { full, onWarning } = plan;
    const ordered = await stored.inOrderOfUse();
    const vertices = await stored.allVertices();
    const names = { onto: vertices.tag, tag: vertices.tag };
    const { seed } = stored.pruning;
    return async ({ run, variants }) => {
      const measured = (await variants.raw).projections.find(
        (each) => projectionName(each) === projectionName(TAG_NETWORK),
      );
      if (!full && (measured?.observed.edges ?? 0) > MOST_EDGES) return "omitted";
      const options = { seed, onWarning };
      const { found, homes } = await communitiesOf(ordered, names, TAG_NETWORK, options, run);
      return {
        value: found,
        write: (file) => writeMembers(file, homes, ordered.origin, vertices, plan),
      };
    };
  },
};
