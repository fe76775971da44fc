/** A bijection on 32 bits in which each input bit changes about half of the output bits. */
export function mix32(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/**
 * Writes a 64-bit hash of a key to `hashes[2 * vertex]` and the cell after it. It stands in for the
 * key where computation must not depend on how vertices are numbered. Pruning is defined by it, so
 * changing it changes every pruned result.
 */
export function writeKeyHash(hashes: Int32Array, vertex: number, key: string): void {
  let high = 0x243f6a88;
  let low = 0x13198a2e;
  for (let i = 0; i < key.length; i++) {
    high = mix32(high + key.charCodeAt(i));
    low = Math.imul(low, 0x01000193) ^ high;
  }
  hashes[2 * vertex] = high;
  hashes[2 * vertex + 1] = mix32(low);
}

/** A hash of 53 bits, the most that a number holds, so that ties are out of the question. */
export function pairHash(
  seed: number,
  firstHashes: Int32Array,
  first: number,
  secondHashes: Int32Array,
  second: number,
): number {
  const salt = mix32(mix32(seed) ^ firstHashes[2 * first]);
  const low = mix32(salt ^ secondHashes[2 * second]);
  const high = mix32(mix32(low ^ firstHashes[2 * first + 1]) ^ secondHashes[2 * second + 1]);
  return (high >>> 0) * 2 ** 21 + (low >>> 11);
}
