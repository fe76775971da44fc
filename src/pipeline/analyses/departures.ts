import type { Vertices } from "../../batch/vertices.ts";
import {
  type Departures,
  furthestFromChance,
  type Standings,
  standingsOf,
} from "../../compare/departures.ts";
import { vertexLines } from "../../export/vertices.ts";
import { degreesOf, type Named } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Keyed } from "../../hypergraph/keyed.ts";
import { type ByKind, byKind, otherKinds, type ProjectionSpec } from "../../hypergraph/kinds.ts";
import { writeAtomically } from "../../text/atomic-file.ts";
import { chunked } from "../../text/chunked.ts";
import type { RunTask } from "../tasks/cached.ts";
import { unpackIntegers } from "../tasks/packed.ts";
import { snapshotOf } from "../tasks/task.ts";

export const DEFAULT_TOP = 10;

export const namedIn =
  (vertices: Vertices) =>
  (vertex: number): Named => ({ key: vertices.keys.key(vertex), name: vertices.label(vertex) });

export function standingsIn(
  graph: Hypergraph,
  specs: readonly ProjectionSpec[],
  seed: number,
  run: RunTask,
): Promise<Standings[]> {
  const snapshot = snapshotOf(graph);
  const degrees = byKind((kind) => degreesOf(graph, kind));
  return Promise.all(
    specs.map(async ({ onto, via }) => {
      const [projected, chance] = await Promise.all([
        run(snapshot, { type: "measureVertices", onto, via }),
        run(snapshot, { type: "predictByDegree", onto, seed }),
      ]);
      const index = via.length > 1 ? 2 : otherKinds(onto).indexOf(via[0]);
      return standingsOf({ onto, via }, degrees[onto], unpackIntegers(projected), chance[index]);
    }),
  );
}

export function departuresIn(
  { keyHashes }: Keyed,
  vertices: ByKind<Vertices>,
  standings: Standings[],
  top: number,
): Departures[] {
  return standings.map((each) =>
    furthestFromChance(each, keyHashes[each.onto], top, namedIn(vertices[each.onto])),
  );
}

/** `standings` are of all nine projections. `kept` has pruning's flag for each tagging, or is left out if it is done. */
export function writeVertices(
  file: string,
  { columns, counts }: Hypergraph,
  kept: Uint8Array | undefined,
  vertices: ByKind<Vertices>,
  standings: Standings[],
): Promise<void> {
  const prunedDegrees = byKind((kind) => {
    const degrees = new Int32Array(counts[kind]);
    for (let row = 0; row < counts.taggings; row++) degrees[columns[kind][row]] += kept?.[row] ?? 1;
    return degrees;
  });
  return writeAtomically(file, chunked(vertexLines({ vertices, prunedDegrees, standings })));
}
