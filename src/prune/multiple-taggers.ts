import { distinctNeighbours } from "../hypergraph/adjacency.ts";
import { degreesOf, type Named } from "../hypergraph/degrees.ts";
import { subgraph } from "../hypergraph/hypergraph.ts";
import type { Keyed } from "../hypergraph/keyed.ts";
import { highestScoring } from "../hypergraph/ranking.ts";

export interface MultipleTagger extends Named {
  taggings: number;
  /** By pruning. */
  removed: number;
  /** The distinct resources and tags of those taggings. */
  resources: number;
  tags: number;
}

/** The users from whom pruning removes the most taggings. `kept` has its flag for each tagging. */
export function multipleTaggers(
  { graph, keyHashes }: Keyed,
  kept: Uint8Array,
  count: number,
  named: (user: number) => Named,
): MultipleTagger[] {
  const users = graph.columns.user;
  const removed = new Int32Array(graph.counts.user);
  for (let row = 0; row < users.length; row++) removed[users[row]] += 1 - kept[row];
  const heaviest = highestScoring(removed, keyHashes.user, count);

  const isHeavy = new Uint8Array(removed.length);
  for (const user of heaviest) isHeavy[user] = 1;
  const rows = new Uint8Array(users.length);
  for (let row = 0; row < users.length; row++) rows[row] = isHeavy[users[row]];
  const { graph: theirs, origin } = subgraph(graph, rows);
  const { columns, counts } = theirs;
  const taggings = degreesOf(theirs, "user");
  const [resources, tags] = (["resource", "tag"] as const).map(
    (kind) => distinctNeighbours(columns.user, counts.user, columns[kind], counts[kind]).starts,
  );
  return heaviest.map((user) => {
    const at = origin.user.indexOf(user);
    return {
      ...named(user),
      taggings: taggings[at],
      removed: removed[user],
      resources: resources[at + 1] - resources[at],
      tags: tags[at + 1] - tags[at],
    };
  });
}
