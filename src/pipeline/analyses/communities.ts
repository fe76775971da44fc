import type { Vertices } from "../../batch/vertices.ts";
import type { Communities } from "../../compare/communities.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Renumbered } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { DEFAULT_FDR } from "../../measure/edge-settings.ts";
import { seededRandom } from "../../random/random.ts";
import type { RunTask } from "../tasks/cached.ts";
import { snapshotOf } from "../tasks/task.ts";
import { namedIn } from "./departures.ts";

export const TAG_NETWORK: ProjectionSpec = { onto: "tag", via: ["resource"] };
const DEFAULT_SIZE = 60;

/** `ordered` must be `inKeyOrder`, since ties go by number. `vertices` are numbered as its origin. */
export async function communitiesOf(
  { graph, origin }: Renumbered,
  vertices: Vertices,
  spec: ProjectionSpec,
  { fdr = DEFAULT_FDR, size = DEFAULT_SIZE, seed }: { fdr?: number; size?: number; seed: number },
  run: RunTask,
): Promise<Communities> {
  const [network, { findCommunities }] = await Promise.all([
    run(snapshotOf(graph), { type: "strongestNetwork", ...spec, fdr, size }),
    import("../../compare/communities.ts"),
  ]);
  const degrees = degreesOf(graph, spec.onto);
  const named = (vertex: number) => ({
    ...namedIn(vertices)(origin[spec.onto][vertex]),
    degree: degrees[vertex],
  });
  return findCommunities(spec, network, named, seededRandom(seed));
}
