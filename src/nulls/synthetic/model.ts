import { InputError } from "../../base/errors.ts";
import { counted, listed, whole } from "../../base/text/wording.ts";
import { type Histogram, maxDegree, meanDegree, powerSum } from "../../hypergraph/degrees.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, KINDS, type Kind } from "../../hypergraph/kinds.ts";
import { type DegreeLaw, weightsOf } from "./laws.ts";

/** An ensemble of random hypergraphs. The counts include vertices that draw the degree 0. */
export interface RandomModel {
  laws: ByKind<DegreeLaw>;
  counts: Counts;
}

/** One number is enough: n_x c_x = m gives the others. */
export interface Size {
  taggings?: number;
  vertices?: Partial<ByKind<number>>;
}

/** Memory allows no more of any one count. */
export const LARGEST_COUNT = 200_000_000;

/** How far the number of taggings may move so that whole degrees can add up to it. */
const NUDGE = 1000;

/** What one kind, of a known number of vertices, asks of the number of taggings. */
interface Demand {
  kind: Kind;
  vertices: number;
  mean: number;
  taggings: number;
  /** By how much a sum of drawn degrees may be expected to miss that. */
  slack: number;
}

/** Completes the size by the paper's constraint n_r c_r = n_g c_g = n_b c_b = m, or says why not. */
export function sizeModel(laws: ByKind<DegreeLaw>, size: Size): RandomModel {
  const weights = byKind((kind) => weightsOf(laws[kind]));
  const demands = KINDS.flatMap((kind) => demandOf(kind, laws[kind], weights[kind], size) ?? []);
  if (size.taggings === undefined && demands.length === 0) {
    throw new InputError(
      "The network has no size. Add --taggings 300000, or the vertices of a kind, as in --vertices resource=100000.",
    );
  }
  const wanted =
    size.taggings ?? Math.round(demands.toSorted((a, b) => a.slack - b.slack)[0].taggings);
  if (demands.some(({ taggings, slack }) => Math.abs(taggings - wanted) > slack)) {
    throw disagreement(demands, size, wanted, laws);
  }

  const vertices = byKind(
    (kind) =>
      demands.find((demand) => demand.kind === kind)?.vertices ??
      Math.max(1, Math.round(wanted / meanDegree(weights[kind]))),
  );
  const largest = Math.max(wanted, ...Object.values(vertices));
  if (largest > LARGEST_COUNT) {
    throw new InputError(
      `The network would have ${whole(largest)} taggings or vertices, and the most is ${whole(LARGEST_COUNT)}. Choose a smaller size.`,
    );
  }
  const isFixed = size.taggings !== undefined || demands.some(({ slack }) => slack === 0);
  const taggings = reachableSum(weights, vertices, wanted, isFixed ? 0 : NUDGE);
  return { laws, counts: { taggings, ...vertices } };
}

function demandOf(kind: Kind, law: DegreeLaw, weights: Histogram, size: Size): Demand | undefined {
  const given = size.vertices?.[kind];
  const mean = meanDegree(weights);
  if (law.type === "exact") {
    const vertices = powerSum(weights, 0);
    if ((given ?? vertices) === vertices) {
      return { kind, vertices, mean, taggings: powerSum(weights, 1), slack: 0 };
    }
    throw new InputError(
      `--vertices asks for ${counted(given ?? 0, kind)}, but there are degrees for ${whole(vertices)}. Leave ${kind} out of --vertices.`,
    );
  }
  if (given === undefined) return undefined;
  const variance = Math.max(0, powerSum(weights, 2) / powerSum(weights, 0) - mean * mean);
  const slack = Math.sqrt(given * variance) + 0.5;
  return { kind, vertices: given, mean, taggings: given * mean, slack };
}

function disagreement(
  demands: Demand[],
  size: Size,
  wanted: number,
  laws: ByKind<DegreeLaw>,
): InputError {
  const sums = demands.map(
    ({ kind, vertices, mean, taggings }) =>
      `${counted(vertices, kind)} of mean degree ${Number(mean.toPrecision(4))} have ${whole(taggings)}`,
  );
  if (size.taggings !== undefined) sums.push(`--taggings asks for ${whole(size.taggings)}`);
  const drawn = demands.filter(({ kind }) => laws[kind].type !== "exact");
  const fitting = drawn.map(({ kind, mean }) => `${kind}=${Math.round(wanted / mean)}`);
  const fix =
    drawn.length > 0
      ? `Give one size alone, and the others follow, or use --vertices ${fitting.join(",")}.`
      : "Make the sums equal.";
  return new InputError(
    `Each tagging has one user, one resource and one tag, so the degrees of each kind must add up to the same number of taggings. But ${listed(sums)}. ${fix}`,
  );
}

/** The sum nearest to `wanted` that every kind's degrees can have. Even degrees have no odd sum. */
function reachableSum(
  weights: ByKind<Histogram>,
  vertices: ByKind<number>,
  wanted: number,
  nudge: number,
): number {
  const ranges = KINDS.map((kind) => {
    const [[lowest]] = weights[kind];
    const step = weights[kind].reduce((common, [degree]) => gcd(common, degree - lowest), 0);
    const [from, to] = [lowest, maxDegree(weights[kind])].map((degree) => degree * vertices[kind]);
    return { kind, from, to, step };
  });
  const blocking = (sum: number) =>
    ranges.find(({ from, to, step }) => sum < from || sum > to || (sum - from) % (step || 1) !== 0);
  for (let distance = 0; distance <= nudge; distance++) {
    const found = [wanted + distance, wanted - distance].find((sum) => sum > 0 && !blocking(sum));
    if (found !== undefined) return found;
  }
  const { kind, from, to, step } = blocking(wanted) ?? ranges[0];
  const sums = from === to ? whole(from) : `${whole(from)} to ${whole(to)}, in steps of ${step}`;
  throw new InputError(
    `The degrees of ${counted(vertices[kind], kind)} cannot add up to ${counted(wanted, "tagging")}, only to ${sums}. Choose a size that fits all three kinds.`,
  );
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
