import { DEFAULT_FDR, TAG_NETWORK } from "../../measure/edges/settings.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { ReportPart } from "../analysis.ts";
import { edgePlanTask } from "../project/tasks.ts";
import { COMMUNITIES_FILE, writeMembers } from "./csv.ts";
import { personalFinding } from "./personal.ts";
import type { Communities } from "./result.ts";
import { communitiesOf } from "./run.ts";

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
  optional: { title: "topics" },
  file: { name: COMMUNITIES_FILE, key: "communities" },
  forOneUser: personalFinding,
  async prepare(stored, plan) {
    const { onWarning, signal } = plan;
    const ordered = await stored.inOrderOfUse();
    const vertices = await stored.allVertices();
    const { seed } = stored.pruning;
    const { topicSeconds } = plan.budget(ordered.graph.counts.taggings);
    return async ({ run }) => {
      const test = { ...TAG_NETWORK, fdr: DEFAULT_FDR };
      const planned = await run(snapshotOf(ordered.graph), edgePlanTask, test);
      if (planned.plan.seconds > topicSeconds) return "omitted";
      const options = { seed, onWarning, signal };
      const { found, members } = await communitiesOf(ordered, vertices, TAG_NETWORK, options, run);
      return {
        value: found,
        write: (file) => writeMembers(file, members, ordered.origin, vertices, plan),
      };
    };
  },
};
