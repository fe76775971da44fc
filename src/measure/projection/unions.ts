import type { Adjacency } from "../../hypergraph/adjacency.ts";
import { copyIn, copyOut, type Kernel, withKernel } from "./kernel.ts";

/** The exports of kernel/unions.ts. */
interface UnionKernel extends Kernel {
  packSets(universe: number, setCount: number, starts: number, members: number): void;
  countUnions(listCount: number, starts: number, sets: number): number;
}

/** The size of the union of each list of sets, whose members are below `universe`. */
export function unionSizes(universe: number, sets: Adjacency, lists: Adjacency): Int32Array {
  return withKernel("unions", (kernel: UnionKernel) => {
    const copy = ({ starts, items }: Adjacency) =>
      [starts.length - 1, copyIn(kernel, starts), copyIn(kernel, items)] as const;
    kernel.packSets(universe, ...copy(sets));
    return copyOut(kernel, kernel.countUnions(...copy(lists)), lists.starts.length - 1);
  });
}
