import { InputError } from "../../base/errors.ts";
import { type Random, shuffle } from "../../base/random.ts";
import { counted } from "../../base/text/wording.ts";
import { type Histogram, powerSum, sequenceOf, stubsOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, type Kind } from "../../hypergraph/kinds.ts";
import { weightsOf } from "./laws.ts";
import type { RandomModel } from "./model.ts";

/** Redrawing gives up after this many passes over the vertices. */
const MOST_PASSES = 200;

/**
 * The configuration model (Ghoshal et al. 2009, "The model"): each vertex has a stub for each of its
 * taggings, and trios of stubs are joined at random. The three sequences must have equal sums.
 * Repeated triples stay, or degrees would change, and so do vertices of degree 0.
 */
export function configurationModel(degrees: ByKind<Int32Array>, random: Random): Hypergraph {
  const columns = byKind((kind) => stubsOf(degrees[kind]));
  shuffle(columns.resource, random);
  shuffle(columns.tag, random);
  const vertices = byKind((kind) => degrees[kind].length);
  return { counts: { taggings: columns.user.length, ...vertices }, columns };
}

/** The exact null model. It starts from histograms, so the order of the real rows cannot matter. */
export function shuffleOf(degrees: ByKind<Histogram>, random: Random): Hypergraph {
  return configurationModel(
    byKind((kind) => sequenceOf(degrees[kind])),
    random,
  );
}

/** One network of the ensemble. A kind with exact degrees has them by rising degree. */
export function drawHypergraph({ laws, counts }: RandomModel, random: Random): Hypergraph {
  const degrees = byKind((kind) => {
    const law = laws[kind];
    return law.type === "exact"
      ? sequenceOf(law.histogram)
      : drawDegrees(kind, weightsOf(law), counts[kind], counts.taggings, random);
  });
  return configurationModel(degrees, random);
}

/**
 * Draws degrees, and then redraws random ones until they add up to `sum`. The paper accepts every
 * redraw, which is a slow random walk. Here one stands only if the sum ends no further off, so about
 * √n degrees change. Some tables need a detour, so each pass allows a longer one.
 */
function drawDegrees(
  kind: Kind,
  weights: Histogram,
  vertices: number,
  sum: number,
  random: Random,
): Int32Array {
  const draw = samplerOf(weights, random);
  const degrees = new Int32Array(vertices).map(draw);
  let excess = degrees.reduce((total, degree) => total + degree, -sum);
  for (let pass = 0; pass < MOST_PASSES && excess !== 0; pass++) {
    for (let left = vertices + 10_000; left > 0 && excess !== 0; left--) {
      const vertex = random.below(vertices);
      const change = draw() - degrees[vertex];
      if (Math.abs(excess + change) > Math.max(Math.abs(excess), pass * pass)) continue;
      degrees[vertex] += change;
      excess += change;
    }
  }
  if (excess === 0) return degrees;
  throw new InputError(
    `No draw of degrees for ${counted(vertices, kind)} added up to ${counted(sum, "tagging")}. Choose a larger network, or a distribution with more degrees.`,
  );
}

/** Draws by bisection of the cumulative weights. */
function samplerOf(weights: Histogram, random: Random): () => number {
  const total = powerSum(weights, 0);
  const cumulative = new Float64Array(weights.length);
  for (let i = 0, sum = 0; i < weights.length; i++) {
    sum += weights[i][1];
    cumulative[i] = sum / total;
  }
  return () => {
    const share = random.unit();
    let low = 0;
    for (let high = weights.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] > share) high = middle;
      else low = middle + 1;
    }
    return weights[low][0];
  };
}
