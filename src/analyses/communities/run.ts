import type { Vertices } from "../../batch/vertices.ts";
import { namedIn } from "../../batch/vertices.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Renumbered } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { DEFAULT_FDR, DEFAULT_RELATED_PROJECTIONS } from "../../measure/edge-settings.ts";
import { chosenOntoOne } from "../../options/projections.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { seededRandom } from "../../random/random.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import type { Communities } from "./louvain.ts";
import type { CommunitiesOptions } from "./options.ts";
import { COMMUNITIES } from "./options.ts";
import { networkTask } from "./tasks.ts";

export const TAG_NETWORK: ProjectionSpec = { onto: "tag", via: ["resource"] };

/** The strongest part of a validated projection, divided into communities. */
export async function communities(
  store: string,
  given: CommunitiesOptions,
  setup: Setup,
): Promise<Communities> {
  const options = resolveOptions(COMMUNITIES, given);
  const fitting = chosenOntoOne({ onto: options.onto ?? TAG_NETWORK.onto, via: options.via });
  const { onto } = fitting[0];
  const usual = DEFAULT_RELATED_PROJECTIONS.find((each) => each.onto === onto);
  const spec = options.via || !usual ? fitting[0] : usual;
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => ({
      ordered: await stored.inKeyOrder(options.variant),
      vertices: await stored.vertices(onto, options.variant),
      seed: stored.pruning.seed,
    }),
    ({ ordered, vertices, seed }, run) =>
      communitiesOf(ordered, vertices, spec, { ...options, seed }, run),
  );
}

/** `ordered` must be `inKeyOrder`, since ties go by number. `vertices` are numbered as its origin. */
export async function communitiesOf(
  { graph, origin }: Renumbered,
  vertices: Vertices,
  spec: ProjectionSpec,
  {
    fdr = DEFAULT_FDR,
    size = COMMUNITIES.size.default,
    seed,
  }: { fdr?: number; size?: number; seed: number },
  run: RunTask,
): Promise<Communities> {
  const [network, { findCommunities }] = await Promise.all([
    run(snapshotOf(graph), networkTask, { ...spec, fdr, size }),
    import("./louvain.ts"),
  ]);
  const degrees = degreesOf(graph, spec.onto);
  const named = (vertex: number) => ({
    ...namedIn(vertices)(origin[spec.onto][vertex]),
    degree: degrees[vertex],
  });
  return findCommunities(spec, network, named, seededRandom(seed));
}
