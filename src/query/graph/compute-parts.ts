// Has the graph's tasks carried out, and puts their results together.
import { breathe } from "../../base/cancellation.ts";
import type { Listeners, Progress } from "../../base/progress.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { inOrderOfUse } from "../../hypergraph/keyed.ts";
import { type ByKind, byKind, KINDS, type Kind, projectionsOnto } from "../../hypergraph/kinds.ts";
import { NONE } from "../../measure/communities/homes.ts";
import { rankComponents } from "../../measure/components/components.ts";
import type { StrongestNeighbours } from "../../measure/edges/edges.ts";
import type { StoreOptions } from "../../options/common.ts";
import { ResultCache } from "../../store/results.ts";
import { Store } from "../../store/store.ts";
import { type RunTask, withTasks } from "../../tasks/cached.ts";
import { unpackIntegers } from "../../tasks/packed.ts";
import { type Runner, snapshotOf } from "../../tasks/task.ts";
import { withRunner } from "../../tasks/thread-runner.ts";
import type { GraphNodes } from "./content.ts";
import { joinRelated } from "./join-related.ts";
import { degreeProperty, measureNames } from "./model.ts";
import { type GraphPlan, isSmall } from "./read-source.ts";
import type { PlannedSet, RelatedEdges } from "./related.ts";
import type { GraphSource } from "./source.ts";
import * as tasks from "./tasks.ts";

export interface GraphParts {
  nodes: GraphNodes;
  /** It is searched for in the background. Progress is told only while this call waits. */
  related(): Promise<RelatedEdges[]>;
}

/** Gives `use` the nodes as soon as they are measured. */
export function withGraphParts<T>(
  store: string,
  { source, sets }: GraphPlan,
  options: StoreOptions,
  use: (parts: GraphParts) => Promise<T>,
): Promise<T> {
  let stage: string | undefined;
  let last: Omit<Progress, "stage"> = { done: 0, total: null };
  const onProgress = ({ done, total }: typeof last): void => {
    last = { done, total };
    if (stage) options.onProgress?.({ stage, done, total });
  };
  const waitFor = async <R>(name: string, work: Promise<R>): Promise<R> => {
    stage = name;
    try {
      onProgress(last);
      return await work;
    } finally {
      stage = undefined;
    }
  };
  const listeners = { ...options, onProgress };
  const compute = async (run: RunTask): Promise<T> => {
    const nodes = measureVertices(source, run, options);
    const related = Promise.all(sets.map((set) => findRelated(source, set, run)));
    // After a failure elsewhere, nobody may be waiting for these.
    for (const work of [nodes, related]) work.catch(() => {});
    return use({
      nodes: await waitFor("Measuring", nodes),
      related: () => waitFor("Relating", related),
    });
  };
  if (isSmall(source)) return withTasks(undefined, onThisThread(options), listeners, compute);
  return Store.use(store, options, (opened) =>
    withRunner({}, undefined, (runner) => {
      const cache = new ResultCache(opened, snapshotOf(source.raw).hash, options);
      return withTasks(cache, runner, listeners, compute);
    }),
  );
}

/** Runs the tasks one after another, with time for a signal between them. */
function onThisThread(listeners: Listeners): Runner {
  let earlier: Promise<unknown> = Promise.resolve();
  return {
    run({ graph }, task) {
      const result = earlier.then(async () => {
        await breathe(listeners);
        const definition = Object.values(tasks).find(({ type }) => type === task.type);
        return JSON.stringify(definition?.perform(graph, task as never));
      });
      earlier = result;
      return result;
    },
  };
}

/** `values` of a part's vertices, put at their `origin` among `count` vertices. */
function spread(values: Int32Array, origin: Int32Array, count: number, absent: number): Int32Array {
  const all = new Int32Array(count).fill(absent);
  for (let vertex = 0; vertex < origin.length; vertex++) all[origin[vertex]] = values[vertex];
  return all;
}

async function measureVertices(
  source: GraphSource,
  run: RunTask,
  listeners: Listeners,
): Promise<GraphNodes> {
  const { raw, pruned } = source;
  const degreesIn = (graph: Hypergraph): Promise<string[][]> =>
    Promise.all(KINDS.map((onto) => run(snapshotOf(graph), tasks.degreesTask, { onto })));
  const [communities, rawDegrees, prunedDegrees, components] = await Promise.all([
    communitiesOf(source, run),
    degreesIn(raw),
    degreesIn(pruned.graph),
    breathe(listeners).then(() => rankComponents(raw, source.keyHashes)),
  ]);
  const measuresOf = (kind: Kind): Int32Array[] => {
    const inRawOrder = (values: Int32Array, absent: number): Int32Array =>
      spread(values, pruned.origin[kind], raw.counts[kind], absent);
    const measures: Record<string, Int32Array> = {
      component: components[kind],
      community: communities[kind],
      [degreeProperty("raw")]: degreesOf(raw, kind),
      [degreeProperty("pruned")]: inRawOrder(degreesOf(pruned.graph, kind), 0),
    };
    for (const [index, { via }] of projectionsOnto(kind).entries()) {
      const from = (degrees: string[][]): Int32Array =>
        unpackIntegers(degrees[KINDS.indexOf(kind)][index]);
      measures[degreeProperty("raw", via)] = from(rawDegrees);
      measures[degreeProperty("pruned", via)] = inRawOrder(from(prunedDegrees), -1);
    }
    return measureNames(kind).map((name) => measures[name]);
  };
  return { ...source, measures: byKind(measuresOf) };
}

async function communitiesOf(
  { raw, keyHashes, seed }: GraphSource,
  run: RunTask,
): Promise<ByKind<Int32Array>> {
  const { graph, origin } = inOrderOfUse({ graph: raw, keyHashes });
  const { homes } = await run(snapshotOf(graph), tasks.homesTask, { seed });
  return byKind((kind) =>
    spread(unpackIntegers(homes[kind]), origin[kind], raw.counts[kind], NONE),
  );
}

const unpackFloats = (text: string): Float64Array => new Float64Array(unpackIntegers(text).buffer);

async function findRelated(
  { raw }: GraphSource,
  set: PlannedSet,
  run: RunTask,
): Promise<RelatedEdges> {
  const { onto, via, filter, validation, graph, shards } = set;
  const bound = (shard: number): number => Math.floor((shard * graph.counts[onto]) / shards);
  const search = async (_: unknown, shard: number): Promise<StrongestNeighbours> => {
    const params = { onto, via, filter, validation, from: bound(shard), to: bound(shard + 1) };
    const found = await run(snapshotOf(graph), tasks.relatedTask, params);
    return {
      starts: unpackIntegers(found.starts),
      targets: unpackIntegers(found.targets),
      shared: unpackIntegers(found.shared),
      figures: unpackFloats(found.figures),
      log10P: found.log10P === undefined ? undefined : unpackFloats(found.log10P),
      users: found.users === undefined ? undefined : unpackIntegers(found.users),
      weights: found.weights === undefined ? undefined : unpackFloats(found.weights),
    };
  };
  const parts = await Promise.all(Array.from({ length: shards }, search));
  return joinRelated(set, parts, raw.counts[onto]);
}
