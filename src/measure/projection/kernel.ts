import { HyperfolkError } from "../../base/errors.ts";
import { readKernel } from "../../base/package.ts";

/** What each module of kernel/ exports. */
export interface Kernel {
  memory: WebAssembly.Memory;
  reserve(count: number, size: number): number;
  freeFrom(address: number): void;
}

const compiled = new Map<string, WebAssembly.Module>();
/**
 * Fresh memory is slow to touch, so an instance serves the next call too. Its memory never shrinks,
 * so it is kept only until the garbage collector wants it.
 */
const instances = new Map<string, WeakRef<Kernel>>();

/** Lends an instance of kernel/NAME.ts, with all its memory free. */
export function withKernel<Exports extends Kernel, T>(
  name: string,
  use: (kernel: Exports) => T,
): T {
  const module = compiled.get(name) ?? new WebAssembly.Module(readKernel(name));
  compiled.set(name, module);
  const kernel = (instances.get(name)?.deref() ??
    new WebAssembly.Instance(module).exports) as Exports;
  instances.set(name, new WeakRef(kernel));
  kernel.freeFrom(0);
  try {
    return use(kernel);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError && /unreachable/.test(error.message)))
      throw error;
    throw new HyperfolkError(
      "A projection needs more than the 4 GiB that its counting can use. Leave out --exact, or analyse a part of the taggings.",
    );
  }
}

/** Gives the address of the copy. */
export function copyIn(kernel: Kernel, array: Int32Array): number {
  const address = kernel.reserve(array.length, array.BYTES_PER_ELEMENT);
  new Int32Array(kernel.memory.buffer, address >>> 0, array.length).set(array);
  return address;
}

export function copyOut(kernel: Kernel, address: number, length: number): Int32Array {
  return new Int32Array(kernel.memory.buffer, address >>> 0, length).slice();
}
