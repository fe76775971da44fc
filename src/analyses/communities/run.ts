import type { Vertices } from "../../batch/vertices.ts";
import { namedIn } from "../../batch/vertices.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Renumbered } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { checkNull } from "../../measure/edge-nulls.ts";
import { DEFAULT_RELATED_PROJECTIONS } from "../../measure/edge-settings.ts";
import { announce } from "../../measure/edge-test-plan.ts";
import { strongest } from "../../measure/strongest-network.ts";
import { chosenOntoOne } from "../../options/projections.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { seededRandom } from "../../random/random.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import { VIEW_REMEDIES, validatePairs } from "../project/validate.ts";
import type { Communities } from "./louvain.ts";
import type { CommunitiesOptions } from "./options.ts";
import { COMMUNITIES } from "./options.ts";
import { edgesTask, strongestTask } from "./tasks.ts";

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
  checkNull(spec, options.null);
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
  options: CommunitiesOptions & { seed: number },
  run: RunTask,
): Promise<Communities> {
  const { size = COMMUNITIES.size.default, seed } = options;
  const snapshot = snapshotOf(graph);
  const [{ validation, shards }, { findCommunities }] = await Promise.all([
    validatePairs(snapshot, spec, options, run, (plan) =>
      announce(plan, spec, VIEW_REMEDIES, options),
    ),
    import("./louvain.ts"),
  ]);
  const tested = { ...spec, validation };
  const strengths = await Promise.all(
    validation.validated === 0
      ? []
      : shards.map((shard) => run(snapshot, strongestTask, { ...tested, size, ...shard })),
  );
  const chosen = strongest(strengths.flat(), size).map(([vertex]) => vertex);
  const edges =
    chosen.length === 0 ? [] : await run(snapshot, edgesTask, { ...tested, vertices: chosen });
  const degrees = degreesOf(graph, spec.onto);
  const named = (vertex: number) => ({
    ...namedIn(vertices)(origin[spec.onto][vertex]),
    degree: degrees[vertex],
  });
  return findCommunities(spec, validation, edges, named, seededRandom(seed));
}
