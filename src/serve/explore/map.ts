import type { Communities } from "../../analyses/communities/result.ts";
import { communitiesOf } from "../../analyses/communities/run.ts";
import type { Listeners } from "../../base/progress.ts";
import { counted, whole } from "../../base/text/wording.ts";
import type { NamedVertex } from "../../hypergraph/degrees.ts";
import type { Renumbered } from "../../hypergraph/hypergraph.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import { noHomes } from "../../measure/communities/homes.ts";
import { TAG_NETWORK } from "../../measure/edges/settings.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Folksonomy } from "./folksonomy.ts";
import type { Vertex } from "./protocol.ts";

const MOST_TAGS = 1000;
/** More edges than these few of each tag would make a hairball. */
const EDGES_OF_EACH = 4;

/** Gives the folksonomy its communities and its map. `ordered` is its raw variant `inOrderOfUse`. */
export async function addMap(
  folksonomy: Folksonomy,
  ordered: Renumbered,
  options: Listeners & { seed: number },
  run: RunTask,
): Promise<void> {
  const { tag } = folksonomy.names;
  const settings = { ...options, size: MOST_TAGS };
  const { found, members } = await communitiesOf(
    ordered,
    folksonomy.names,
    TAG_NETWORK,
    settings,
    run,
  );
  const { homes } = members;
  folksonomy.homes = byKind((kind) => {
    const inRawOrder = noHomes(homes[kind].length);
    for (const [vertex, home] of homes[kind].entries())
      inRawOrder[ordered.origin[kind][vertex]] = home;
    return inRawOrder;
  });

  const asVertex = ({ key }: NamedVertex): Vertex => folksonomy.vertex("tag", tag.keys.find(key));
  const seen = found.vertices.map(() => 0);
  const edges = found.edges.filter(
    ({ source, target }) => Math.min(seen[source]++, seen[target]++) < EDGES_OF_EACH,
  );
  folksonomy.map = {
    topics: found.groups.map(({ id, tags, share, evidence }) => ({
      id,
      share,
      tags: tags.map(asVertex),
      confirmed: evidence.verdict === "found",
    })),
    tags: found.vertices.map(asVertex),
    edges: edges.map(({ source, target }) => [source, target]),
    caption: captionOf(found, edges.length),
  };
}

function captionOf({ validation, evidence, vertices }: Communities, edges: number): string {
  const { validated } = validation;
  const tags = vertices.length;
  const noMap = "so there is no map. You can still search for any user, resource or tag.";
  if (validated === 0)
    return `No two tags are used together more often than chance explains, ${noMap}`;
  if (evidence.verdict === "undecided")
    return `There is too little data to tell whether there are topics, ${noMap}`;
  if (evidence.verdict === "none") return `There is no evidence of topics, ${noMap}`;
  if (tags === 0)
    return `The few tags that are used together more often than chance explains are in no topic, ${noMap}`;
  const which = edges === validated ? "all" : `the strongest ${whole(edges)} of`;
  return `A line joins two tags that are put on the same resources more often than chance explains. The map has ${which} ${whole(validated)} such pairs, among ${counted(tags, "tag")}. Colours are topics, and larger tags are used more.`;
}
