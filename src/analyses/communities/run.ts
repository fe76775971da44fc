import { refuseToOverwrite } from "../../base/files/output-file.ts";
import { warnIfLong } from "../../display/words/long-test.ts";
import { degreesOf, type NamedVertex } from "../../hypergraph/degrees.ts";
import type { Renumbered } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, type ProjectionSpec } from "../../hypergraph/kinds.ts";
import { NONE } from "../../measure/communities/homes.ts";
import { rolesFor } from "../../measure/communities/roles.ts";
import { DEFAULT_RELATED_PROJECTIONS, TAG_NETWORK } from "../../measure/edges/settings.ts";
import { checkNull } from "../../measure/validation/edge-nulls.ts";
import { strongest } from "../../measure/validation/strongest-network.ts";
import { chosenOntoOne } from "../../options/projections.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { Vertices } from "../../store/load-buffer/vertices.ts";
import { namedIn } from "../../store/load-buffer/vertices.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { unpackIntegers } from "../../tasks/packed.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import { VIEW_REMEDIES, validatePairs } from "../project/validate.ts";
import { writeMembers } from "./csv.ts";
import { groupsOf, rankedBy } from "./groups.ts";
import { countInSeveral, type Members, membersOf } from "./members.ts";
import type { CommunitiesOptions } from "./options.ts";
import { COMMUNITIES } from "./options.ts";
import type { Communities } from "./result.ts";
import { strongestPart } from "./strongest-part.ts";
import { edgesTask, strengthsTask } from "./tasks.ts";
import { testedDivision } from "./topics.ts";

/** Divides the whole folksonomy into communities, and finds the strongest pairs of one projection. */
export async function communities(
  store: string,
  given: CommunitiesOptions,
  setup: Setup,
): Promise<Communities> {
  const options = resolveOptions(COMMUNITIES, given);
  const { csv, variant } = options;
  const fitting = chosenOntoOne({ onto: options.onto ?? TAG_NETWORK.onto, via: options.via });
  const { onto } = fitting[0];
  const usual = DEFAULT_RELATED_PROJECTIONS.find((each) => each.onto === onto);
  const spec = options.via || !usual ? fitting[0] : usual;
  checkNull(spec, options.null);
  refuseToOverwrite(store, csv);
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => ({
      ordered: await stored.inOrderOfUse(variant),
      names: await stored.allVertices(variant),
      seed: stored.pruning.seed,
    }),
    async ({ ordered, names, seed }, run) => {
      const { found, members } = await communitiesOf(
        ordered,
        names,
        spec,
        { ...options, seed },
        run,
      );
      if (csv === undefined) return found;
      await writeMembers(csv, members, ordered.origin, names, options);
      const { user, resource, tag } = ordered.graph.counts;
      return { ...found, written: { file: csv, vertices: user + resource + tag } };
    },
  );
}

/**
 * The hypergraph must be `inOrderOfUse`, since ties go by number, and `members` are numbered as it is.
 * `names` are numbered as its origin.
 */
export async function communitiesOf(
  { graph, origin }: Renumbered,
  names: ByKind<Vertices>,
  spec: ProjectionSpec,
  options: CommunitiesOptions & { seed: number },
  run: RunTask,
): Promise<{ found: Communities; members: Members }> {
  const { size = COMMUNITIES.size.default, seed } = options;
  const { onto, via } = spec;
  const snapshot = snapshotOf(graph);
  const roles = rolesFor(spec);
  const [division, { validation, shards }] = await Promise.all([
    testedDivision(graph, roles, seed, run),
    validatePairs(snapshot, spec, options, run, (plan) =>
      warnIfLong(plan, spec, VIEW_REMEDIES, options),
    ),
  ]);
  const { evidence, homes, ofTopics } = rankedBy(graph.columns[onto], onto, division);
  const tested = { onto, via: [...via], validation };

  const parts = await Promise.all(
    validation.validated === 0 || ofTopics.length === 0
      ? []
      : shards.map((shard) => run(snapshot, strengthsTask, { ...tested, ...shard })),
  );
  const ofShards = parts.map(unpackIntegers);
  const strengths = homes[onto].map((home, vertex) =>
    home === NONE ? 0 : ofShards.reduce((most, shard) => Math.max(most, shard[vertex]), 0),
  );
  const chosen = strongest(strengths, size);
  const edges =
    chosen.length === 0 ? [] : await run(snapshot, edgesTask, { ...tested, vertices: chosen });

  const named = byKind((kind) => {
    const degrees = degreesOf(graph, kind);
    const nameOf = namedIn(names[kind]);
    return (vertex: number): NamedVertex => ({
      ...nameOf(origin[kind][vertex]),
      degree: degrees[vertex],
    });
  });
  const members = await membersOf(graph, roles, homes, options);
  const groups = await groupsOf(graph, onto, members, ofTopics, named, options);
  const inSeveral = await countInSeveral(members, options);
  const drawn = strongestPart(edges, homes[onto], named[onto]);
  const heldOut = graph.counts[roles.user] > 1 ? [roles.user, roles.resource] : [roles.resource];
  return { found: { ...tested, evidence, heldOut, groups, inSeveral, ...drawn }, members };
}
