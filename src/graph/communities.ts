import { breathe } from "../breathe.ts";
import { inOrderOfUse } from "../hypergraph/keyed.ts";
import { type ByKind, byKind } from "../hypergraph/kinds.ts";
import { type Homes, noHomes } from "../measure/communities/homes.ts";
import { joinLinks, linkFinder } from "../measure/communities/links.ts";
import { chooseNull } from "../measure/edge-nulls.ts";
import { DEFAULT_FDR, TAG_NETWORK } from "../measure/edge-settings.ts";
import { EdgeTester } from "../measure/validated.ts";
import type { Listeners } from "../progress.ts";
import { seededRandom } from "../random/random.ts";
import type { GraphSource } from "./source.ts";
import { inParts, testInParts } from "./test-in-parts.ts";

/** Communities are left out if the test of pairs is estimated to take longer than this. */
const AFFORDABLE_SECONDS = 30;

const STAGE = "Finding communities";

/** The communities that the command `communities` gives by default, for vertices in the raw numbering. */
export async function findCommunities(
  { raw, keyHashes, seed }: GraphSource,
  listeners: Listeners,
): Promise<ByKind<Homes>> {
  const found = byKind((kind) => noHomes(raw.counts[kind]));
  const { graph, origin } = inOrderOfUse({ graph: raw, keyHashes });
  await breathe(listeners);
  const chosen = chooseNull(graph, TAG_NETWORK);
  const tester = new EdgeTester(graph, { ...TAG_NETWORK, null: chosen.null, fdr: DEFAULT_FDR });
  if (tester.plan.seconds > AFFORDABLE_SECONDS) {
    listeners.onWarning?.(
      `The graph's vertices have no community, which would take long to find. To have them in a file, run "communities --csv FILE".`,
    );
    return found;
  }
  const validation = { ...(await testInParts(tester, DEFAULT_FDR, STAGE, listeners)), ...chosen };
  if (validation.validated === 0) return found;
  const links = joinLinks(
    await inParts(tester, STAGE, listeners, linkFinder(graph, TAG_NETWORK, validation)),
  );

  const { divide } = await import("../measure/communities/divide.ts");
  const steps = divide(graph, TAG_NETWORK, chosen.null, links, seededRandom(seed));
  let step = steps.next();
  for (; !step.done; step = steps.next()) await breathe(listeners);
  const homes = step.value;
  return byKind((kind) => {
    for (const [vertex, home] of homes[kind].entries()) found[kind][origin[kind][vertex]] = home;
    return found[kind];
  });
}
