import { InputError } from "../errors.ts";
import { groupBy } from "../hypergraph/adjacency.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { type ProjectionSpec, projectionName } from "../hypergraph/kinds.ts";
import type { EdgeNull } from "./edge-settings.ts";

export const FALLBACKS = ["oneUser", "noWitness"] as const;

/** The null model that pairs are tested against. */
export interface ChosenNull {
  /** With "habits", the users who bring two vertices together are counted. With "degrees", the connectors. */
  null: EdgeNull;
  /**
   * Why it is "degrees" where "habits" was due: there is only one user, or no user brings any two
   * vertices together, as after pruning.
   */
  fallback?: (typeof FALLBACKS)[number];
}

/** Users can be witnesses only where they are neither the vertices nor among the connectors. */
function hasWitnesses({ onto, via }: ProjectionSpec): boolean {
  return onto !== "user" && !via.includes("user");
}

export function checkNull(spec: ProjectionSpec, asked: EdgeNull | undefined): void {
  if (asked !== "habits" || hasWitnesses(spec)) return;
  throw new InputError(
    `--null habits counts users as the witnesses of a pair, so it can test only tags via resource and resources via tag. For ${projectionName(spec)}, leave --null out or give --null degrees.`,
  );
}

/** `habits` wherever it can find anything, unless `degrees` is asked for. */
export function chooseNull(graph: Hypergraph, spec: ProjectionSpec, asked?: EdgeNull): ChosenNull {
  checkNull(spec, asked);
  if (asked === "degrees" || !hasWitnesses(spec)) return { null: "degrees" };
  if (graph.counts.user === 1) return { null: "degrees", fallback: "oneUser" };
  if (!anyWitness(graph, spec)) return { null: "degrees", fallback: "noWitness" };
  return { null: "habits" };
}

function anyWitness({ columns, counts }: Hypergraph, { onto, via }: ProjectionSpec): boolean {
  const [vertices, connectors] = [columns[onto], columns[via[0]]];
  const lastTagging = new Int32Array(counts[via[0]]).fill(-1);
  return groupBy(columns.user, counts.user).items.some((tagging) => {
    const last = lastTagging[connectors[tagging]];
    lastTagging[connectors[tagging]] = tagging;
    return (
      last >= 0 &&
      columns.user[last] === columns.user[tagging] &&
      vertices[last] !== vertices[tagging]
    );
  });
}

/** What a witness did: "put both on one resource". */
export function witnessAct({ onto }: ProjectionSpec): string {
  return onto === "tag" ? "put both on one resource" : "put one tag on both";
}

/** Says why the test fell back, and what that means for its result. */
export function fallbackSentence(
  spec: ProjectionSpec,
  fallback: NonNullable<ChosenNull["fallback"]>,
): string {
  const instead = `pairs of ${spec.onto}s were tested by the ${spec.via[0]}s that they share`;
  if (fallback === "oneUser")
    return `There is only one user, so no pair can have several users as witnesses. Instead, ${instead}, and a single album can validate a pair.`;
  const act = spec.onto === "tag" ? "two tags on one resource" : "one tag on two resources";
  return `No user put ${act}, so no pair has a user as its witness. Instead, ${instead}.`;
}
