import { extname } from "node:path";
import { breathing } from "../../base/cancellation.ts";
import { InputError } from "../../base/errors.ts";
import { writeAtomically } from "../../base/files/atomic-file.ts";
import { chunked } from "../../base/files/chunked.ts";
import { whole } from "../../base/text/wording.ts";
import { refuseIfHopeless, warnIfLong } from "../../display/words/long-test.ts";
import { type EdgeList, edgesAsCsv, edgesAsGraphml } from "../../export/edges.ts";
import type { Keyed } from "../../hypergraph/keyed.ts";
import { type ProjectionSpec, projectionName } from "../../hypergraph/kinds.ts";
import { mergePair, type PairSpec, pairName } from "../../hypergraph/two-kinds.ts";
import { undirectedEdges } from "../../measure/edges/edges.ts";
import { NeighbourFinder } from "../../measure/edges/neighbours.ts";
import { DEFAULT_MAX_EDGES, type EdgeFilter } from "../../measure/edges/settings.ts";
import type { Validation } from "../../measure/validation/validated.ts";
import { ValidatedFinder } from "../../measure/validation/validated-finder.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { ProjectOptions } from "./options.ts";
import { VIEW_REMEDIES, validatePairs } from "./validate.ts";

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

/** A search that finds few edges still pauses this often, to tell its progress and to be stopped. */
const PAUSE_MS = 50;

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

async function testPairs(
  { graph }: Keyed,
  spec: ProjectionSpec,
  options: ProjectOptions,
  run: RunTask,
): Promise<Validation> {
  const { validation } = await validatePairs(snapshotOf(graph), spec, options, run, (plan) => {
    if (!options.exact) refuseIfHopeless(plan, spec, VIEW_REMEDIES, "--exact");
    warnIfLong(plan, spec, VIEW_REMEDIES, options);
  });
  return validation;
}

/** Writes a projection's edges. `measured` is the number that it has. */
export async function exportEdges(
  source: EdgeSource,
  file: string,
  measured: number,
  options: ProjectOptions,
  run: RunTask,
): Promise<WrittenEdges> {
  const { spec, keyed, ends } = source;
  const { weight = "shared", minShared = 1, minWeight, topK } = options;
  const { maxEdges = DEFAULT_MAX_EDGES } = options;
  const validation =
    options.significant && !isPair(spec) ? await testPairs(keyed, spec, options, run) : undefined;
  const unfiltered = validation?.validated ?? measured;
  const tooMany = (count: string): InputError =>
    new InputError(
      `${file} would have ${count} edges of ${isPair(spec) ? pairName(spec) : projectionName(spec)}, more than ${whole(maxEdges)}, so it was not written. Keep the strongest with --top-k 10, --min-shared 2 or --variant pruned, or raise --max-edges.`,
    );
  if (minShared === 1 && !minWeight && !topK && unfiltered > maxEdges)
    throw tooMany(whole(unfiltered));

  const finder = finderOf(source, { weight, minShared, minWeight, topK }, validation);
  // A sample can be far off with heavy tails, so it refuses only clear cases, and the count the rest.
  const estimate = unfiltered > maxEdges ? (await finder.estimateKept(options)) / 2 : 0;
  if (estimate > 3 * maxEdges) throw tooMany(`about ${whole(Number(estimate.toPrecision(2)))}`);

  let written = 0;
  function* edges(): EdgeList["edges"] {
    let lastPause = performance.now();
    for (const step of undirectedEdges(finder, topK !== undefined)) {
      if (typeof step !== "number") {
        if (++written > maxEdges) throw tooMany(`at least ${whole(written)}`);
        yield step;
        continue;
      }
      // The first vertex pauses too, so that even a quick search shows its stage.
      if (step > 1 && performance.now() - lastPause < PAUSE_MS) continue;
      options.onProgress?.({ stage: "Writing edges", done: step, total: finder.vertexCount });
      yield null;
      lastPause = performance.now();
    }
  }
  const list = { ends, edges: edges(), null: validation?.null };
  await writeAtomically(file, breathing(chunked(edgeWriterFor(file)(list)), options));
  return { file, edges: written, ...(validation && { validation }) };
}
