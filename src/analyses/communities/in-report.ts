import { projectionName } from "../../hypergraph/kinds.ts";
import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_IN_DETAIL } from "../analysis.ts";
import type { Communities } from "./louvain.ts";
import { communitiesOf, TAG_NETWORK } from "./run.ts";

/** Unless it is full, a report tests no more edges of tags via resource than this. */
const MOST_EDGES = 10_000_000;

export interface CommunitiesField {
  /** Of tags via resource. */
  communities: Communities | null;
}

export const part: ReportPart<Communities> = {
  field: "communities",
  optional: { mostTaggings: MOST_TAGGINGS_IN_DETAIL, title: "tag communities" },
  async prepare(stored, { full, onWarning }) {
    const ordered = await stored.inKeyOrder();
    const tags = await stored.vertices("tag");
    const { seed } = stored.pruning;
    return async ({ run, variants }) => {
      const measured = (await variants.raw).projections.find(
        (each) => projectionName(each) === projectionName(TAG_NETWORK),
      );
      if (!full && (measured?.observed.edges ?? 0) > MOST_EDGES) return "omitted";
      return { value: await communitiesOf(ordered, tags, TAG_NETWORK, { seed, onWarning }, run) };
    };
  },
};
