import type { Random } from "../../base/random.ts";
import { type Estimate, marginOf, sumOf } from "../estimate.ts";
import { expectedLoops } from "./expected-loops.ts";
import type { Links } from "./links.ts";

/** Counting is exact up to this many steps for each tagging, or up to `FEWEST_STEPS` in all. */
const STEPS_PER_TAGGING = 6;
const FEWEST_STEPS = 2 ** 20;

export function closureSteps(taggings: number): number {
  return Math.max(FEWEST_STEPS, STEPS_PER_TAGGING * taggings);
}

/**
 * A loop is two vertices of one kind that are both linked to the same two of another, such as two
 * users who both use two tags. Its weight is 1 over the product of the four vertices' numbers of
 * partners, so that hubs do not drown the rest. Closure is the weight of all loops as a multiple of
 * what chance gives, so it is about 1 in random data. It is undefined if no loop could form.
 * In sparse data one loop of four small vertices can raise it much, so chance skews it to the right.
 *
 * A loop is counted from its top, the vertex with the highest number and so the highest degree
 * (Chiba and Nishizeki's order). Two paths lead from there, each by a middle vertex, to the far corner.
 * If walking all such paths would take more than `steps`, a top visits only a sample of its busy
 * middles, whose weights are raised to match. That is done twice, and the difference gives the error.
 */
export function measureClosure(links: Links, steps: number, random: Random): Estimate {
  const expected = expectedLoops(links);
  if (!(expected > 0)) return { value: null };
  const costs = costsOfMiddles(links);
  if (sumOf(costs) <= steps) {
    const loops = loopsByTop(links, Number.POSITIVE_INFINITY, random);
    return { value: sumOf(loops) / expected, grain: heaviestLoop(links, loops) / expected };
  }
  const busy = busyThreshold(links, costs, steps / 2);
  const first = loopsByTop(links, busy, random);
  const second = loopsByTop(links, busy, random);
  return {
    value: (sumOf(first) + sumOf(second)) / 2 / expected,
    margin: marginOf(first.map((loops, top) => loops - second[top])) / 2 / expected,
    grain: heaviestLoop(links, first) / expected,
  };
}

/** A bound on the weight of one loop. Each of the three corners below its top has two partners or more. */
function heaviestLoop({ starts }: Links, loops: Float64Array): number {
  let heaviest = 0;
  for (let top = 0; top < loops.length; top++) {
    const most = 1 / (8 * (starts[top + 1] - starts[top]));
    heaviest = Math.max(heaviest, Math.min(loops[top], most));
  }
  return heaviest;
}

/** For each vertex, the paths that have it as their middle. */
function costsOfMiddles({ starts, items }: Links): Float64Array {
  const costs = new Float64Array(starts.length - 1);
  for (let middle = 0; middle < costs.length; middle++) {
    const start = starts[middle];
    for (let at = starts[middle + 1] - 1; at > start && items[at] > middle; at--) {
      costs[middle] += at - start;
    }
  }
  return costs;
}

/** About the highest `busy` with which `loopsByTop` takes no more than `steps`, on average. */
function busyThreshold({ starts }: Links, costs: Float64Array, steps: number): number {
  const stepsAt = (busy: number): number => {
    let sum = 0;
    for (let middle = 0; middle < costs.length; middle++) {
      sum += costs[middle] * Math.min(1, busy / (starts[middle + 1] - starts[middle]));
    }
    return sum;
  };
  let busy = 2;
  while (stepsAt(1.5 * busy) <= steps) busy *= 1.5;
  return busy;
}

/**
 * For each vertex, the weight of the loops whose top it is. A middle with more than `busy` partners
 * is visited with the chance busy / partners, which leaves the mean of the result unchanged.
 */
function loopsByTop({ starts, items }: Links, busy: number, random: Random): Float64Array {
  const count = starts.length - 1;
  const weights = new Float64Array(count);
  for (let vertex = 0; vertex < count; vertex++) {
    weights[vertex] = 1 / (starts[vertex + 1] - starts[vertex]);
  }
  const loops = new Float64Array(count);
  // For each far corner, the weight of the middles by which the top has reached it so far.
  const reached = new Float64Array(count);
  const corners = new Int32Array(count + 1);
  for (let top = 0; top < count; top++) {
    let cornerCount = 0;
    for (let at = starts[top], end = starts[top + 1]; at < end && items[at] < top; at++) {
      const middle = items[at];
      const chance = Math.min(1, busy * weights[middle]);
      if (chance < 1 && random.unit() >= chance) continue;
      const weight = weights[middle] / chance;
      let closed = 0;
      // The middle's list holds the top, which ends this walk.
      for (let next = starts[middle], far = items[next]; far < top; far = items[++next]) {
        const before = reached[far];
        // A new corner is noted without a branch, which the processor could not foresee.
        corners[cornerCount] = far;
        cornerCount += +(before === 0);
        closed += before * weights[far];
        reached[far] = before + weight;
      }
      loops[top] += weights[top] * weight * closed;
    }
    for (let i = 0; i < cornerCount; i++) reached[corners[i]] = 0;
  }
  return loops;
}
