// One division from several runs of Leiden's method.
import type { Random } from "../../base/random.ts";
import { leiden } from "./leiden.ts";
import { type Network, withStrengths } from "./network.ts";
import type { Partition } from "./partition.ts";

/** A higher one gives more and smaller topics. From about 2 on, it cuts the largest planted topics apart. */
const RESOLUTION = 1.2;

/** The share of its weight that an edge keeps if no run has it within a group. */
const LEAST_KEPT = 0.05;

/** A quick division, with no consensus. */
export function divideOnce(network: Network, random: Random): Partition {
  return leiden(network, RESOLUTION, random, leiden(network, RESOLUTION, random));
}

/**
 * Weakens each edge by the share of the runs that cut it, and divides that network. What one run joined
 * by luck then comes apart, so the result depends much less on the seed. `runs` is at most 255.
 */
export function consensus(network: Network, tags: number, runs: number, random: Random): Partition {
  const { size, starts, targets } = network;
  const within = new Uint8Array(targets.length);
  for (let run = 0; run < runs; run++) {
    const groups = leiden(network, RESOLUTION, random);
    for (let node = 0; node < size; node++) {
      for (let at = starts[node]; at < starts[node + 1]; at++)
        if (groups[targets[at]] === groups[node]) within[at]++;
    }
  }
  const weights = network.weights.map(
    (weight, at) => weight * (LEAST_KEPT + ((1 - LEAST_KEPT) * within[at]) / runs),
  );
  return divideOnce(withStrengths({ size, starts, targets, weights }, tags), random);
}
