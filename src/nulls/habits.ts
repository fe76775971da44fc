import { KINDS } from "../hypergraph/kinds.ts";
import { dealColumn } from "./dealing/deal-column.ts";
import type { NullModel } from "./null-model.ts";

/**
 * Each user keeps the shape of their own tagging: which of their taggings share a resource, and which
 * share a tag. The resources and tags that fill that shape are dealt again. Every degree is kept, and
 * so is each resource's and tag's number of users. No triple is repeated unless the data repeats one.
 * With one user, nothing changes.
 */
export const habits = {
  name: "habits",
  label: "users' habits",
  keeps: "every degree, and the shape of each user's own tagging",
  caption: "also keeps each user's multiple tagging",
  step: { field: "multipleTagging", cause: "multiple tagging" },
  isNested: true,
  serves: KINDS,
  stream: 1,
  draw(data, random) {
    const resource = dealColumn(data, "user", "resource", random);
    const tag = dealColumn(data, "user", "tag", random);
    const columns = { user: data.columns.user, resource: resource.column, tag: tag.column };
    return {
      graph: { counts: data.counts, columns },
      moved: { resource: resource.moved, tag: tag.moved },
    };
  },
} as const satisfies NullModel;
