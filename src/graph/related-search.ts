import { setImmediate as turn } from "node:timers/promises";
import { breathe } from "../breathe.ts";
import { projectionName } from "../hypergraph/kinds.ts";
import { type StrongestNeighbours, strongestNeighbours } from "../measure/edges.ts";
import type { Listeners } from "../progress.ts";
import type { PlannedSet, RelatedEdges } from "./related.ts";
import type { GraphSource } from "./source.ts";

/** The longest that an answer from a server waits for the search. */
const SLICE_MS = 2;

const VERTICES_PER_PROGRESS = 256;

/** Finds the planned sets of RELATED, in spare moments and then to the end. */
export class RelatedSearch {
  /** The number of edges, roughly. */
  readonly estimate: number;
  readonly #found: RelatedEdges[] = [];
  readonly #steps: Generator<void>;
  #listeners: Listeners = {};

  constructor(source: GraphSource, sets: PlannedSet[]) {
    this.estimate = sets.reduce((sum, { estimate }) => sum + estimate, 0);
    this.#steps = this.#search(source, sets);
  }

  /** Searches for as long as `work` takes, which should mostly be waiting. */
  async during<T>(work: Promise<T>): Promise<T> {
    let waiting = true;
    const stop = (): void => {
      waiting = false;
    };
    work.then(stop, stop);
    while (waiting && this.#searchFor(SLICE_MS)) await turn();
    return work;
  }

  async finish(listeners: Listeners): Promise<RelatedEdges[]> {
    this.#listeners = listeners;
    while (this.#searchFor(SLICE_MS)) await breathe(listeners);
    return this.#found;
  }

  /** False once all is found. */
  #searchFor(milliseconds: number): boolean {
    const end = performance.now() + milliseconds;
    while (!this.#steps.next().done) if (performance.now() >= end) return true;
    return false;
  }

  *#search(source: GraphSource, sets: PlannedSet[]): Generator<void> {
    for (const set of sets) {
      const stage = `Relating ${projectionName(set)}`;
      const steps = strongestNeighbours(set.finder, "jaccard");
      let step = steps.next();
      for (; !step.done; step = steps.next()) {
        if (step.value % VERTICES_PER_PROGRESS === 0)
          this.#listeners.onProgress?.({ stage, done: step.value, total: set.finder.vertexCount });
        yield;
      }
      this.#found.push(inRawNumbers(source, set, step.value));
    }
  }
}

function inRawNumbers(
  { raw, pruned }: GraphSource,
  { finder, onto, via, variant }: PlannedSet,
  lists: StrongestNeighbours,
): RelatedEdges {
  const rawNumber = (vertex: number): number =>
    variant === "raw" ? vertex : pruned.origin[onto][vertex];
  const sources = new Int32Array(lists.targets.length);
  const starts = new Int32Array(raw.counts[onto] + 1);
  for (let vertex = 0; vertex < finder.vertexCount; vertex++) {
    sources.fill(rawNumber(vertex), lists.starts[vertex], lists.starts[vertex + 1]);
    starts[rawNumber(vertex) + 1] = lists.starts[vertex + 1];
  }
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] ||= starts[vertex - 1];
  return { onto, via, variant, ...lists, starts, sources, targets: lists.targets.map(rawNumber) };
}
