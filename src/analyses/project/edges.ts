import { extname } from "node:path";
import { InputError } from "../../errors.ts";
import { type EdgeList, edgesAsCsv, edgesAsGraphml } from "../../export/edges.ts";
import type { Keyed } from "../../hypergraph/keyed.ts";
import { type ProjectionSpec, projectionName } from "../../hypergraph/kinds.ts";
import { mergePair, type PairSpec, pairName } from "../../hypergraph/two-kinds.ts";
import { DEFAULT_FDR, DEFAULT_MAX_EDGES, type EdgeFilter } from "../../measure/edge-settings.ts";
import { type Edge, undirectedEdges } from "../../measure/edges.ts";
import { NeighbourFinder } from "../../measure/neighbours.ts";
import { ValidatedFinder, type Validation } from "../../measure/validated.ts";
import { type Listeners, progressEvery } from "../../progress.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { writeAtomically } from "../../text/atomic-file.ts";
import { chunked } from "../../text/chunked.ts";
import { whole } from "../../text/wording.ts";
import type { EdgeOptions } from "./options.ts";
import { validationTask } from "./tasks.ts";

export interface WrittenEdges {
  file: string;
  edges: number;
  /** With `significant`. */
  validation?: Validation;
}

interface EdgeSource {
  keyed: Keyed;
  spec: ProjectionSpec | PairSpec;
  ends: EdgeList["ends"];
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

const isPair = (spec: EdgeSource["spec"]): spec is PairSpec => Array.isArray(spec.onto);

function finderOf(
  { keyed, spec }: EdgeSource,
  filter: EdgeFilter,
  validation?: Validation,
): NeighbourFinder {
  const { graph, keyHashes } = keyed;
  if (isPair(spec)) {
    const [first, second] = spec.onto.map((kind) => keyHashes[kind]);
    const hashes = new Int32Array(first.length + second.length);
    hashes.set(first);
    // Inverted, or equal keys in the two kinds would tie.
    hashes.set(
      second.map((hash) => ~hash),
      first.length,
    );
    const merged = mergePair(graph, spec);
    return new NeighbourFinder(merged.graph, merged.spec, filter, hashes);
  }
  return validation
    ? new ValidatedFinder(graph, spec, filter, keyHashes[spec.onto], validation)
    : new NeighbourFinder(graph, spec, filter, keyHashes[spec.onto]);
}

/** Writes a projection's edges. `measured` is the number that it has. */
export async function exportEdges(
  source: EdgeSource,
  file: string,
  measured: number,
  options: EdgeOptions & Listeners,
  run: RunTask,
): Promise<WrittenEdges> {
  const { spec, keyed, ends } = source;
  const { weight = "shared", minShared = 1, minWeight, topK } = options;
  const { maxEdges = DEFAULT_MAX_EDGES, fdr = DEFAULT_FDR } = options;
  const validation =
    options.significant && !isPair(spec)
      ? await run(snapshotOf(keyed.graph), validationTask, { ...spec, fdr })
      : undefined;
  const unfiltered = validation?.validated ?? measured;
  const tooMany = (count: string): InputError =>
    new InputError(
      `${file} would have ${count} edges of ${isPair(spec) ? pairName(spec) : projectionName(spec)}, more than ${whole(maxEdges)}, so it was not written. Keep the strongest with --top-k 10, --min-shared 2 or --variant pruned, or raise --max-edges.`,
    );
  if (minShared === 1 && !minWeight && !topK && unfiltered > maxEdges)
    throw tooMany(whole(unfiltered));

  const finder = finderOf(source, { weight, minShared, minWeight, topK }, validation);
  // A sample can be far off with heavy tails, so it refuses only clear cases, and the count the rest.
  const estimate = unfiltered > maxEdges ? finder.estimateKept() / 2 : 0;
  if (estimate > 3 * maxEdges) throw tooMany(`about ${whole(Number(estimate.toPrecision(2)))}`);

  let written = 0;
  function* edges(): Generator<Edge> {
    const onVertex = progressEvery(256, "Writing edges", finder.vertexCount, options);
    for (const edge of undirectedEdges(finder, topK !== undefined, onVertex)) {
      if (++written > maxEdges) throw tooMany(`at least ${whole(written)}`);
      if (finder instanceof ValidatedFinder) {
        edge.log10P = finder.test.logP(edge.source, edge.target, edge.shared) / Math.LN10;
      }
      yield edge;
    }
  }
  const list = { ends, edges: edges(), validated: validation !== undefined };
  await writeAtomically(file, chunked(edgeWriterFor(file)(list)));
  return { file, edges: written, ...(validation && { validation }) };
}
