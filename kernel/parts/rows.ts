// A *row* is a set of up to 512 vertices as bits. It fills one line of the processor's cache.
// A *table* has a row for each connector, with those of the 512 that are its members.

export const ROW_BITS: i32 = 512;
export const ROW_BYTES: usize = 64;

export function rowOf(table: usize, index: i32): usize {
  return table + usize(index) * ROW_BYTES;
}

/** Writes to `target` the union of the row `first` and the table's rows for a list of ranks. */
export function unite(target: usize, first: usize, table: usize, list: usize, end: usize): void {
  let a = v128.load(first);
  let b = v128.load(first, 16);
  let c = v128.load(first, 32);
  let d = v128.load(first, 48);
  for (let item = list; item < end; item += 4) {
    const row = rowOf(table, load<i32>(item));
    a = v128.or(a, v128.load(row));
    b = v128.or(b, v128.load(row, 16));
    c = v128.or(c, v128.load(row, 32));
    d = v128.or(d, v128.load(row, 48));
  }
  v128.store(target, a);
  v128.store(target, b, 16);
  v128.store(target, c, 32);
  v128.store(target, d, 48);
}

export function countBits(row: usize): i32 {
  let count = popcnt(load<u64>(row)) + popcnt(load<u64>(row, 8));
  count += popcnt(load<u64>(row, 16)) + popcnt(load<u64>(row, 24));
  count += popcnt(load<u64>(row, 32)) + popcnt(load<u64>(row, 40));
  return i32(count + popcnt(load<u64>(row, 48)) + popcnt(load<u64>(row, 56)));
}

export function clearRow(row: usize): void {
  const zero = i64x2.splat(0);
  v128.store(row, zero);
  v128.store(row, zero, 16);
  v128.store(row, zero, 32);
  v128.store(row, zero, 48);
}

export function setBits(word: usize, bits: u64): void {
  store<u64>(word, load<u64>(word) | bits);
}
