import { randomStream } from "../../base/random.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Estimate } from "../../measure/estimate.ts";
import { measureStructure } from "../../measure/structure/structure.ts";
import { drawOf } from "../chance/draw.ts";
import { NULL_MODELS, type NullModel } from "./result.ts";

/** The little that is kept of one draw. */
export interface MeasuredDraw {
  /** In the order of `STRUCTURE_MEASURES`. */
  values: (number | null)[];
  /** The share of the taggings that got another resource, or another tag if that is larger. */
  moved: number;
}

interface Drawing {
  model: NullModel;
  seed: number;
  from: number;
  count: number;
  sources?: number;
}

export function measureData(graph: Hypergraph, seed: number, sources?: number): Estimate[] {
  return measureStructure(graph, randomStream(seed, 0), sources);
}

/** Some of a seed's draws, by number. A draw is the same in whichever range it is made. */
export function measureDraws(
  graph: Hypergraph,
  { model, seed, from, count, sources }: Drawing,
): MeasuredDraw[] {
  return Array.from({ length: count }, (_, i) => {
    const stream = 1 + NULL_MODELS.length * (from + i) + NULL_MODELS.indexOf(model);
    const random = randomStream(seed, stream);
    const { graph: drawn, moved } = drawOf(graph, model, undefined, random);
    const values = measureStructure(drawn, random, sources).map(({ value }) => value);
    return { values, moved: Math.max(moved.resource, moved.tag) };
  });
}
