// One division from several runs of Leiden's method.
import type { Random } from "../../base/random.ts";
import { leiden } from "./leiden.ts";
import type { Network } from "./network.ts";
import { connectedPieces, contract, type Partition, renumber } from "./partition.ts";

const RESOLUTION = 1;

/** What all runs keep together becomes one node, and the network of those is divided. */
export function consensus(network: Network, runs: number, random: Random): Partition {
  const all = Array.from({ length: runs }, () => leiden(network, RESOLUTION, random));
  const cores = connectedPieces(network, all);
  const groups = leiden(contract(network, cores, renumber(cores)), RESOLUTION, random);
  return leiden(
    network,
    RESOLUTION,
    random,
    cores.map((core) => groups[core]),
  );
}

/** A quick division, with no consensus. */
export function divideOnce(network: Network, random: Random): Partition {
  return leiden(network, RESOLUTION, random, leiden(network, RESOLUTION, random));
}
