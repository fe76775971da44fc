import type { StrongestNeighbours } from "../../measure/edges/edges.ts";
import type { PlannedSet, RelatedEdges } from "./related.ts";

type Column = Exclude<keyof StrongestNeighbours, "starts">;

/** Puts the results of a set's shards, which follow each other, into the order of `count` raw vertices. */
export function joinRelated(
  { onto, via, variant, rawNumbers }: PlannedSet,
  parts: StrongestNeighbours[],
  count: number,
): RelatedEdges {
  type Visit = (source: number, part: StrongestNeighbours, from: number, to: number) => void;
  const forEachSource = (visit: Visit): void => {
    let vertex = 0;
    for (const part of parts) {
      for (let i = 1; i < part.starts.length; i++)
        visit(rawNumbers[vertex++], part, part.starts[i - 1], part.starts[i]);
    }
  };
  const starts = new Int32Array(count + 1);
  forEachSource((source, _, from, to) => {
    starts[source + 1] = to - from;
  });
  for (let source = 0; source < count; source++) starts[source + 1] += starts[source];

  const size = starts[count];
  const gather = <T extends Int32Array | Float64Array>(name: Column, all: T): T => {
    forEachSource((source, part, from, to) => {
      const values = part[name] as T;
      for (let at = from; at < to; at++) all[starts[source] + at - from] = values[at];
    });
    return all;
  };
  const sources = new Int32Array(size);
  for (let source = 0; source < count; source++)
    sources.fill(source, starts[source], starts[source + 1]);
  return {
    onto,
    via,
    variant,
    starts,
    sources,
    targets: gather("targets", new Int32Array(size)).map((target) => rawNumbers[target]),
    shared: gather("shared", new Int32Array(size)),
    figures: gather("figures", new Float64Array(size)),
    log10P: parts[0].log10P && gather("log10P", new Float64Array(size)),
    users: parts[0].users && gather("users", new Int32Array(size)),
    weights: parts[0].weights && gather("weights", new Float64Array(size)),
  };
}
