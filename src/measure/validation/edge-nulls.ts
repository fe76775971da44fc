import { InputError } from "../../base/errors.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ProjectionSpec, projectionName } from "../../hypergraph/kinds.ts";
import type { EdgeNull, FALLBACKS } from "../edges/settings.ts";

/** The null model that pairs are tested against. */
export interface ChosenNull {
  /** With "degrees", shared connectors are tested. With "habits", so are the users who bring a pair together. */
  null: EdgeNull;
  /**
   * Why it is "degrees" where "habits" was due: there is only one user, or no user brings any two
   * vertices together, as after pruning.
   */
  fallback?: (typeof FALLBACKS)[number];
}

/**
 * A witness of a pair is a user who brought its two vertices together. Users can be that only where
 * they are neither the vertices nor among the connectors.
 */
export function hasWitnesses({ onto, via }: ProjectionSpec): boolean {
  return onto !== "user" && !via.includes("user");
}

export function checkNull(spec: ProjectionSpec, asked: EdgeNull | undefined): void {
  if (asked !== "habits" || hasWitnesses(spec)) return;
  throw new InputError(
    `--null habits counts the users who bring a pair together, so it can test only tags via resource and resources via tag. For ${projectionName(spec)}, leave --null out or give --null degrees.`,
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
