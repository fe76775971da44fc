import { pairHash } from "../base/hash.ts";
import { degreesOf } from "../hypergraph/degrees.ts";
import type { Keyed } from "../hypergraph/keyed.ts";
import { KINDS, type Kind } from "../hypergraph/kinds.ts";

/** A sample is of the first kind that it can be expected to hold this many vertices of. */
const FEWEST_VERTICES = 100;

/** A vertex that would fill more than this share of a sample is a giant, and is left out. */
const GIANT = 1 / 2;

/** A kind is not sampled if its giants hold more than this share of the taggings. */
const MOST_IN_GIANTS = 1 / 4;

/** Vertices are taken in the order of their hashes, in this many steps. */
const STEPS = 2 ** 20;

/**
 * Flags about `size` taggings: all those of some random users. Each of them keeps their habits, and
 * a sample of random data is random data, so tests against the null models hold in it. Where the users
 * are too few or too large, resources or else tags take their place. Nothing if no kind will do.
 *
 * A seeded hash of the keys decides, so the order of rows does not matter.
 */
export function sampleOfTaggings(
  { graph, keyHashes }: Omit<Keyed, "origin">,
  size: number,
  seed: number,
): { by: Kind; kept: Uint8Array } | undefined {
  const { columns, counts } = graph;
  for (const by of KINDS) {
    if ((counts[by] * size) / counts.taggings < FEWEST_VERTICES) continue;
    const degrees = degreesOf(graph, by);
    const hashes = keyHashes[by];
    // The seed differs from that of pruning and of sampled projections. Giants get a step of their own.
    const stepOf = degrees.map((degree, vertex) =>
      degree > GIANT * size
        ? STEPS
        : Math.floor(pairHash(~seed, hashes, vertex, hashes, vertex) * 2 ** -53 * STEPS),
    );
    const inStep = new Int32Array(STEPS + 1);
    for (let vertex = 0; vertex < degrees.length; vertex++)
      inStep[stepOf[vertex]] += degrees[vertex];
    if (inStep[STEPS] > MOST_IN_GIANTS * counts.taggings) continue;
    let end = 0;
    for (let taken = 0; taken < size && end < STEPS; ) taken += inStep[end++];
    const column = columns[by];
    const kept = new Uint8Array(counts.taggings);
    for (let row = 0; row < kept.length; row++) kept[row] = +(stepOf[column[row]] < end);
    return { by, kept };
  }
  return undefined;
}
