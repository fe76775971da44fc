type Column = Int32Array | Uint32Array | Float64Array | Uint8Array;

/** A copy with room for at least `length` items. Doubling keeps appending linear overall. */
export function grown<T extends Column>(column: T, length = 0): T {
  const Type = column.constructor as new (length: number) => T;
  const larger = new Type(Math.max(length, 2 * column.length));
  larger.set(column);
  return larger;
}
