import { DEFAULT_FDR, TAG_NETWORK } from "../../measure/edges/settings.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_DRAWN } from "../analysis.ts";
import { edgePlanTask } from "../project/tasks.ts";
import { COMMUNITIES_FILE, writeMembers } from "./csv.ts";
import { personalFinding } from "./personal.ts";
import type { Communities } from "./result.ts";
import { communitiesOf } from "./run.ts";

/**
 * Unless it is full, a report gives up a test that is estimated to take longer than this. It takes posts
 * with thousands of tags to get there. The estimate is from counts alone, and not from this machine.
 */
const MOST_SECONDS = { always: 60, perTagging: 3e-5 };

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
  optional: { mostTaggings: MOST_TAGGINGS_DRAWN, title: "topics" },
  file: { name: COMMUNITIES_FILE, key: "communities" },
  forOneUser: personalFinding,
  async prepare(stored, plan) {
    const { full, onWarning } = plan;
    const ordered = await stored.inOrderOfUse();
    const vertices = await stored.allVertices();
    const names = { onto: vertices.tag, tag: vertices.tag };
    const { seed } = stored.pruning;
    const mostSeconds =
      MOST_SECONDS.always + MOST_SECONDS.perTagging * ordered.graph.counts.taggings;
    return async ({ run }) => {
      const test = { ...TAG_NETWORK, fdr: DEFAULT_FDR };
      const planned = await run(snapshotOf(ordered.graph), edgePlanTask, test);
      if (!full && planned.plan.seconds > mostSeconds) return "omitted";
      const options = { seed, onWarning };
      const { found, homes } = await communitiesOf(ordered, names, TAG_NETWORK, options, run);
      return {
        value: found,
        write: (file) => writeMembers(file, homes, ordered.origin, vertices, plan),
      };
    };
  },
};
