import type { Random } from "../base/random.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { KINDS } from "../hypergraph/kinds.ts";
import { dealAmongPeers } from "./dealing/deal-column.ts";
import type { Draw, NullModel, TopicHomes } from "./null-model.ts";

/**
 * Each user keeps the shape of their own tagging: which of their taggings share a resource, and which
 * share a tag. They also keep the resources and tags that nobody else has. The others are dealt again,
 * among users who are about as active. Every degree is kept, and so is each resource's and tag's number
 * of users. No triple is repeated unless the data repeats one. With one user, nothing changes.
 */
export const habits = {
  name: "habits",
  label: "users' habits",
  keeps: "every degree, the shape of each user's own tagging, and what only that user has",
  caption: "also keeps each user's own way of tagging",
  step: { field: "multipleTagging", cause: "multiple tagging" },
  isNested: true,
  serves: KINDS,
  stream: 1,
  draw: (data, random) => keepingHabits(data, random),
} as const satisfies NullModel;

/** With `topics`, resources and tags are exchanged only within a topic. */
export function keepingHabits(data: Hypergraph, random: Random, topics?: TopicHomes): Draw {
  const resource = dealAmongPeers(data, "resource", random, topics?.resource);
  const tag = dealAmongPeers(data, "tag", random, topics?.tag);
  const columns = { user: data.columns.user, resource: resource.column, tag: tag.column };
  return {
    graph: { counts: data.counts, columns },
    moved: { resource: resource.moved, tag: tag.moved },
  };
}
