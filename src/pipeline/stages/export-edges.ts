import { extname } from "node:path";
import { InputError } from "../../errors.ts";
import { edgesAsCsv, edgesAsGraphml } from "../../export/edges.ts";
import { byKind, type ProjectionSpec, projectionName } from "../../hypergraph/kinds.ts";
import { DEFAULT_MAX_EDGES, type EdgeFilter } from "../../measure/edge-settings.ts";
import { type Edge, undirectedEdges } from "../../measure/edges.ts";
import { NeighbourFinder } from "../../measure/neighbours.ts";
import { progressEvery } from "../../progress.ts";
import { prunedKeyHashes, pruneMultipleTagging } from "../../prune/prune.ts";
import { readKeyHashes } from "../../store/hypergraph.ts";
import { readVertices } from "../../store/names.ts";
import { Store } from "../../store/store.ts";
import { writeAtomically } from "../../text/atomic-file.ts";
import { chunked } from "../../text/chunked.ts";
import { whole } from "../../text/wording.ts";
import { pruningFor, readRaw } from "../folksonomy.ts";
import type { VariantOptions } from "../options.ts";

export interface EdgeOptions extends Partial<EdgeFilter> {
  /** Refuse to write more edges than this. Default 10 million. */
  maxEdges?: number;
}

const WRITERS = new Map([
  [".csv", edgesAsCsv],
  [".graphml", edgesAsGraphml],
]);

export function edgeWriterFor(file: string): typeof edgesAsCsv {
  const writer = WRITERS.get(extname(file).toLowerCase());
  if (writer) return writer;
  throw new InputError(
    `The format of ${file} cannot be told from its name. End it in .csv or .graphml.`,
  );
}

/** Writes a projection's edges, and gives their number. `unfiltered` is the number that it has. */
export async function exportEdges(
  store: string,
  file: string,
  spec: ProjectionSpec,
  unfiltered: number,
  options: EdgeOptions & VariantOptions,
): Promise<number> {
  const {
    weight = "shared",
    minShared = 1,
    minWeight,
    topK,
    maxEdges = DEFAULT_MAX_EDGES,
  } = options;
  const filter = { weight, minShared, minWeight, topK };
  const tooMany = (count: string): InputError =>
    new InputError(
      `${file} would have ${count} edges of ${projectionName(spec)}, more than ${whole(maxEdges)}, so it was not written. Keep the strongest with --top-k 10, --min-shared 2 or --variant pruned, or raise --max-edges.`,
    );
  if (minShared === 1 && !minWeight && !topK && unfiltered > maxEdges)
    throw tooMany(whole(unfiltered));

  const { finder, vertices } = await Store.use(store, options, (opened) =>
    opened.read((db) => {
      const { onto } = spec;
      const raw = readRaw(db, options);
      const hashes = byKind((kind) => readKeyHashes(db, kind, raw.origin[kind]));
      if (options.variant !== "pruned") {
        return {
          finder: new NeighbourFinder(raw.graph, spec, filter, hashes[onto]),
          vertices: readVertices(db, onto, raw.origin[onto]),
        };
      }
      const pruned = pruneMultipleTagging(raw.graph, hashes, pruningFor(db, options));
      return {
        finder: new NeighbourFinder(
          pruned.graph,
          spec,
          filter,
          prunedKeyHashes(pruned, onto, hashes[onto]),
        ),
        vertices: readVertices(
          db,
          onto,
          pruned.origin[onto].map((vertex) => raw.origin[onto][vertex]),
        ),
      };
    }),
  );
  // A sample can be far off with heavy tails, so it refuses only clear cases, and the count the rest.
  const estimate = finder.estimateKept() / 2;
  if (unfiltered > maxEdges && estimate > 3 * maxEdges)
    throw tooMany(`about ${whole(Number(estimate.toPrecision(2)))}`);

  let written = 0;
  function* edges(): Generator<Edge> {
    const onVertex = progressEvery(256, "Writing edges", finder.vertexCount, options);
    for (const edge of undirectedEdges(finder, topK !== undefined, onVertex)) {
      if (++written > maxEdges) throw tooMany(`at least ${whole(written)}`);
      yield edge;
    }
  }
  await writeAtomically(file, chunked(edgeWriterFor(file)(vertices, edges())));
  return written;
}
