import { HyperfolkError } from "../errors.ts";
import type { Adjacency } from "../hypergraph/adjacency.ts";
import { readKernel } from "../package.ts";

/** The exports of kernel/unions.ts. */
interface Kernel {
  memory: WebAssembly.Memory;
  allocate(bytes: number): number;
  packSets(universe: number, setCount: number, starts: number, members: number): void;
  countUnions(starts: number, sets: number, first: number, last: number, sizes: number): void;
}

export type Range = [from: number, to: number];

let compiled: WebAssembly.Module | undefined;

/**
 * The size of the union of each list of sets, or 0 outside the `ranges` of lists. It is fastest
 * where each list has its largest sets first, and lists that begin alike follow each other.
 */
export function unionSizes(
  universe: number,
  sets: Adjacency,
  lists: Adjacency,
  ranges: Range[],
): Int32Array {
  compiled ??= new WebAssembly.Module(readKernel("unions"));
  // An instance's memory never shrinks, so each call has its own.
  const kernel = new WebAssembly.Instance(compiled).exports as unknown as Kernel;
  const view = (address: number, length: number): Int32Array =>
    new Int32Array(kernel.memory.buffer, address >>> 0, length);
  const copyIn = (array: Int32Array): number => {
    const address = kernel.allocate(Math.min(array.byteLength, 2 ** 32 - 1));
    view(address, array.length).set(array);
    return address;
  };
  try {
    kernel.packSets(universe, sets.starts.length - 1, copyIn(sets.starts), copyIn(sets.items));
    const [starts, items] = [copyIn(lists.starts), copyIn(lists.items)];
    const sizes = kernel.allocate(lists.starts.byteLength);
    for (const [from, to] of ranges) kernel.countUnions(starts, items, from, to, sizes);
    return view(sizes, lists.starts.length - 1).slice();
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError && /unreachable/.test(error.message)))
      throw error;
    throw new HyperfolkError(
      "A projection needs more than the 4 GiB that its counting can use. Leave out --exact, or analyse a part of the taggings.",
    );
  }
}
