import { seededRandom } from "../../base/random.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind } from "../../hypergraph/kinds.ts";
import { divide } from "../../measure/communities/divide.ts";
import { type Homes, noHomes } from "../../measure/communities/homes.ts";
import { joinLinks, linkFinder } from "../../measure/communities/links.ts";
import { DEFAULT_FDR, TAG_NETWORK } from "../../measure/edges/settings.ts";
import { chooseNull } from "../../measure/validation/edge-nulls.ts";
import { discoveries } from "../../measure/validation/false-discovery.ts";
import { EdgeTester } from "../../measure/validation/validated.ts";

/** Communities are left out if the test of pairs is estimated to take longer than this. */
const AFFORDABLE_SECONDS = 30;

const WHOLE = { shard: 0, shards: 1 };

/**
 * The communities that the command `communities` gives by default, or nothing if they would take long.
 * The hypergraph must be `inOrderOfUse`.
 */
export function findCommunities(graph: Hypergraph, seed: number): ByKind<Homes> | undefined {
  const chosen = chooseNull(graph, TAG_NETWORK);
  const tester = new EdgeTester(graph, { ...TAG_NETWORK, null: chosen.null, fdr: DEFAULT_FDR });
  if (tester.plan.seconds > AFFORDABLE_SECONDS) return undefined;
  const found = discoveries([tester.tally(WHOLE)], tester.pairs, DEFAULT_FDR);
  if (found.validated === 0) return byKind((kind) => noHomes(graph.counts[kind]));
  const links = joinLinks([linkFinder(graph, TAG_NETWORK, { ...found, ...chosen })(WHOLE)]);
  const steps = divide(graph, TAG_NETWORK, chosen.null, links, seededRandom(seed));
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}
