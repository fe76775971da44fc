import type { Random } from "../../base/random.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";

/** Multiple tagging. The sizes are means of geometric distributions on 1, 2, 3 and so on. */
export interface Albums {
  /** The resources that get the same tags. */
  resources: number;
  /** The tags drawn for them. One drawn twice counts once. */
  tags: number;
  /** Tag number t has the topic t mod `topics`, and an album's tags mostly share one. 1 for none. */
  topics: number;
}

/** The share of an album's further tags that have the topic of its first. */
const ON_TOPIC = 0.85;

/**
 * Makes an album of each tagging. Its user puts its tag, and further tags drawn by degree, on its
 * resource and on further resources, which are new and are numbered after the others. `albumOf` has,
 * for each tagging of the result, the one that it grew from.
 */
export function withAlbums(
  { columns, counts }: Hypergraph,
  { resources, tags, topics }: Albums,
  random: Random,
): { graph: Hypergraph; albumOf: Int32Array } {
  const topicCount = Math.min(topics, counts.tag);
  const byTopic = groupBy(
    columns.tag.map((tag) => tag % topicCount),
    topicCount,
    columns.tag,
  );
  const tagOn = (topic: number): number => {
    const [from, to] =
      random.unit() < ON_TOPIC
        ? [byTopic.starts[topic], byTopic.starts[topic + 1]]
        : [0, counts.taggings];
    return byTopic.items[from + random.below(to - from)];
  };
  const photos = columns.tag.map(() => geometric(random, resources));
  const draws = columns.tag.map(() => geometric(random, tags));
  const most = photos.reduce((sum, count, album) => sum + count * draws[album], 0);
  const [albumOf, resource, tag] = [0, 1, 2].map(() => new Int32Array(most));
  let size = 0;
  let nextResource = counts.resource;
  columns.tag.forEach((first, album) => {
    const chosen = new Set([first]);
    for (let left = draws[album]; left > 1; left--) chosen.add(tagOn(first % topicCount));
    for (let photo = 0; photo < photos[album]; photo++) {
      resource.fill(
        photo === 0 ? columns.resource[album] : nextResource++,
        size,
        size + chosen.size,
      );
      albumOf.fill(album, size, size + chosen.size);
      for (const each of chosen) tag[size++] = each;
    }
  });
  const user = albumOf.subarray(0, size).map((album) => columns.user[album]);
  return {
    graph: {
      counts: { ...counts, taggings: size, resource: nextResource },
      columns: { user, resource: resource.subarray(0, size), tag: tag.subarray(0, size) },
    },
    albumOf: albumOf.subarray(0, size),
  };
}

function geometric(random: Random, mean: number): number {
  return 1 + Math.floor(Math.log(1 - random.unit()) / Math.log(1 - 1 / mean));
}
