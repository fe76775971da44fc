import { errorCode } from "../../base/errors.ts";

/**
 * Items in one transaction, which pays once for each node that it links. So larger ones are faster,
 * until they burden the server's heap.
 */
const SIZES = { vertices: 5000, taggings: 5000, related: 12_000, relationships: 20_000 };

const SHRINKING = 4;
const SMALLEST_SHARE = 1 / SHRINKING ** 5;

/** The sizes of batches during one sync. */
export class Batching {
  #share = 1;

  sizeOf(items: keyof typeof SIZES): number {
    return Math.ceil(SIZES[items] * this.#share);
  }

  /** Makes batches smaller if the server ran short of memory, and says whether it did so. */
  shrinkAfter(error: unknown): boolean {
    if (!/Memory/.test(errorCode(error)) || this.#share <= SMALLEST_SHARE) return false;
    this.#share /= SHRINKING;
    return true;
  }
}
