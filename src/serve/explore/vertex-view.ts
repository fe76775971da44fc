import { type Standing, standingsOf } from "../../analyses/departures/standings.ts";
import { InputError } from "../../base/errors.ts";
import { percent, quoted } from "../../base/text/wording.ts";
import {
  type Kind,
  otherKinds,
  type ProjectionSpec,
  projectionsOnto,
} from "../../hypergraph/kinds.ts";
import type { VariantName } from "../../prune/rules.ts";
import { viewQueries } from "./examples.ts";
import type { Folksonomy } from "./folksonomy.ts";
import type { Figure, VertexView } from "./protocol.ts";
import { highest } from "./surroundings.ts";

const SHOWN = { neighbours: 20, partners: 12 };

/** A lower score is one that chance gives too, or for a hub a difference of under 15%. */
const LEAST_SCORE = 3;

export function readingOf({ neighbours, expected, score }: Standing): string {
  if (Math.abs(score) < LEAST_SCORE) return "not clear";
  if (neighbours >= 2 * expected)
    return expected < 1 ? "more" : `${(neighbours / expected).toFixed(1)} times as many`;
  return `${percent(Math.abs(neighbours / expected - 1), 0)} ${score > 0 ? "more" : "fewer"}`;
}

const countPositive = (counts: Int32Array): number =>
  counts.reduce((sum, count) => sum + Number(count > 0), 0);

export function vertexView(
  folksonomy: Folksonomy,
  key: string,
  { onto: kind, via }: ProjectionSpec,
  variant: VariantName,
): VertexView {
  const rawNumber = folksonomy.names[kind].keys.find(key);
  if (rawNumber < 0)
    throw new InputError(
      `The store has no ${kind} with the key ${quoted(key)}. Search for its name.`,
    );
  const { surroundings, chance, origin } = folksonomy.variants[variant];
  const vertex = origin ? origin[kind].indexOf(rawNumber) : rawNumber;
  const known = folksonomy.vertex(kind, rawNumber);
  const view: VertexView = {
    vertex: { ...known, degree: vertex < 0 ? 0 : surroundings.degrees[kind][vertex] },
    variant,
    via,
    topic: folksonomy.map?.topics[known.community ?? -1] ?? null,
    figures: [],
    connectors: 0,
    neighbours: [],
    partners: [],
    queries: viewQueries(key, { onto: kind, via }, variant, SHOWN),
  };
  if (vertex < 0) return view;

  const strongest = (of: Kind, counts: Int32Array, most: number) => {
    const inRaw = (at: number): number => origin?.[of][at] ?? at;
    return highest(counts, most, (at) => folksonomy.names[of].keys.key(inRaw(at))).map((at) => ({
      vertex: { ...folksonomy.vertex(of, inRaw(at)), degree: surroundings.degrees[of][at] },
      count: counts[at],
    }));
  };
  const [first, second] = otherKinds(kind).map((each) => surroundings.shared(kind, vertex, each));
  const shared = [first, second, first.map((count, at) => count + second[at])];
  for (const [at, spec] of projectionsOnto(kind).entries()) {
    const [degree, neighbours] = [view.vertex.degree, countPositive(shared[at])].map((count) =>
      Int32Array.of(count),
    );
    const standing = standingsOf(spec, degree, neighbours, chance[kind][at]).of(0);
    const figure: Figure = { via: spec.via, ...standing, reading: readingOf(standing) };
    view.figures.push(figure);
    if (String(spec.via) !== String(via)) continue;
    view.neighbours = strongest(kind, shared[at], SHOWN.neighbours).map(({ vertex, count }) => ({
      ...vertex,
      shared: count,
    }));
  }
  for (const other of otherKinds(kind)) {
    const together = surroundings.together(kind, vertex, other);
    const count = countPositive(together);
    const leading = strongest(other, together, SHOWN.partners);
    view.partners.push({
      kind: other,
      count,
      first: leading.map(({ vertex, count }) => ({ ...vertex, taggings: count })),
    });
    if (via.includes(other)) view.connectors += count;
  }
  return view;
}
