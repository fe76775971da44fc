import { grown } from "../../base/grow.ts";
import { ValidatedFinder } from "../validation/validated-finder.ts";
import type { NeighbourFinder } from "./neighbours.ts";

export interface Edge {
  source: number;
  target: number;
  shared: number;
  weight: number;
  /** Only for validated edges. */
  log10P?: number;
  /** Only for edges that were validated with users as the witnesses. */
  users?: number;
}

/** Each vertex's strongest neighbours, packed: those of v lie from `starts[v]` to `starts[v + 1]`. */
export interface StrongestNeighbours {
  starts: Int32Array;
  targets: Int32Array;
  shared: Int32Array;
  /** Whatever `figure` gave. */
  figures: Float64Array;
  /** Each is there only if the edges have it: see `Edge`. */
  log10P?: Float64Array;
  users?: Int32Array;
  /** The weight that ranked them, if that is neither `shared` nor the figure. */
  weights?: Float64Array;
}

/**
 * Yields the number of vertices done after each, so that the caller can pause. If only some vertices
 * are searched, `starts` counts from the first of those.
 */
export function* strongestNeighbours(
  finder: NeighbourFinder,
  figure: "weight" | "jaccard",
  { from, to } = { from: 0, to: finder.vertexCount },
): Generator<number, StrongestNeighbours> {
  const starts = new Int32Array(to - from + 1);
  let targets = new Int32Array(0);
  let shared = new Int32Array(0);
  let figures = new Float64Array(0);
  const tested = finder instanceof ValidatedFinder ? finder : undefined;
  let log10P = tested && new Float64Array(0);
  let users = tested?.validation.null === "habits" ? new Int32Array(0) : undefined;
  let weights =
    ["shared", figure].includes(finder.weighting) || figure === "weight"
      ? undefined
      : new Float64Array(0);
  let size = 0;
  for (let vertex = from; vertex < to; vertex++) {
    const neighbours = finder.neighboursOf(vertex);
    const needed = size + neighbours.length;
    if (needed > targets.length) {
      [targets, shared, figures] = [
        grown(targets, needed),
        grown(shared, needed),
        grown(figures, needed),
      ];
      log10P &&= grown(log10P, needed);
      users &&= grown(users, needed);
      weights &&= grown(weights, needed);
    }
    for (const other of neighbours) {
      if (tested && log10P) log10P[size] = tested.log10P(other);
      if (tested && users) users[size] = tested.users(other) ?? 0;
      if (weights) weights[size] = finder.weight(other);
      targets[size] = other;
      shared[size] = finder.shared(other);
      figures[size++] = finder[figure](other);
    }
    starts[vertex - from + 1] = size;
    yield vertex - from + 1;
  }
  return { starts, targets: targets.subarray(0, size), shared, figures, log10P, users, weights };
}

/** The place of the edge from `source` to `target`, or −1. */
export function findEdge(
  { starts, targets }: StrongestNeighbours,
  source: number,
  target: number,
): number {
  for (let at = starts[source]; at < starts[source + 1]; at++)
    if (targets[at] === target) return at;
  return -1;
}

/**
 * Each edge once. With a limit for each vertex, an edge stays if either end keeps it. Between the
 * edges come the numbers of vertices searched so far, so that the caller can pause.
 */
export function* undirectedEdges(
  finder: NeighbourFinder,
  limited: boolean,
): Generator<Edge | number> {
  if (!limited) {
    const tested = finder instanceof ValidatedFinder ? finder : undefined;
    for (let source = 0; source < finder.vertexCount; source++) {
      for (const target of finder.neighboursOf(source)) {
        if (source > target) continue;
        yield {
          source,
          target,
          shared: finder.shared(target),
          weight: finder.weight(target),
          log10P: tested?.log10P(target),
          users: tested?.users(target),
        };
      }
      yield source + 1;
    }
    return;
  }
  const lists = yield* strongestNeighbours(finder, "weight");
  for (let source = 0; source < finder.vertexCount; source++) {
    for (let at = lists.starts[source]; at < lists.starts[source + 1]; at++) {
      const target = lists.targets[at];
      if (source > target && findEdge(lists, target, source) >= 0) continue;
      yield {
        source,
        target,
        shared: lists.shared[at],
        weight: lists.figures[at],
        log10P: lists.log10P?.[at],
        users: lists.users?.[at],
      };
    }
  }
}
