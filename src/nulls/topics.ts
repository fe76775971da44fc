import { InputError } from "../base/errors.ts";
import { type Random, shuffle } from "../base/random.ts";
import { groupBy } from "../hypergraph/adjacency.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { inOriginOrder } from "../hypergraph/keyed.ts";
import { KINDS } from "../hypergraph/kinds.ts";
import { partnerCounts } from "../hypergraph/partners.ts";
import { keepingHabits } from "./habits.ts";
import type { NullModel, TopicHomes } from "./null-model.ts";

/**
 * As `habits`, but a tag is exchanged only for a tag of the same topic, and a resource for a resource
 * of the same topic. Those in no topic are exchanged among themselves.
 */
export const topics = {
  name: "topics",
  label: "topics",
  keeps: "the users' habits, and the topic of each tagging's resource and tag",
  caption: "also keeps the topic of each resource and tag",
  step: { field: "topics", cause: "topics" },
  isNested: true,
  needsTopics: true,
  serves: KINDS,
  stream: 3,
  draw: keepingHabits,
} as const satisfies NullModel;

/**
 * The control for `topics`. A draw within any small groups moves less, and so stays closer to the data.
 * These groups have the sizes of the topics but no meaning: the topics are shuffled among vertices whose
 * numbers of users have the same ⌊log₂⌋. The data must be `inKeyOrder`.
 */
export function shuffledTopics(data: Hypergraph, homes: TopicHomes, random: Random): TopicHomes {
  const shuffledFor = (kind: keyof TopicHomes): Int32Array => {
    const [users] = partnerCounts(data, kind, "user");
    const { starts, items: vertices } = groupBy(users.map(Math.clz32), 33);
    const inBands = vertices.map((vertex) => homes[kind][vertex]);
    for (let band = 0; band < 33; band++)
      shuffle(inBands.subarray(starts[band], starts[band + 1]), random);
    return inOriginOrder(inBands, vertices);
  };
  return { resource: shuffledFor("resource"), tag: shuffledFor("tag") };
}

/** For a call that asks for the null model `name`, which needs topics. */
export function noTopics(subject: string, name: string): InputError {
  return new InputError(
    `No topics were found in ${subject}, so --null ${name} has none to keep. "hyperfolk communities" shows the test. Use --null habits, which is the same model without topics.`,
  );
}
