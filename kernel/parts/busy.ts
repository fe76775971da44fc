// Counts the edges of the *busy* vertices, which are those with the most connectors.
//
// They are taken in blocks of 512. The union of the rows of a vertex's connectors holds its neighbours
// in the block. That counts for the vertex, and also for each of those neighbours, so a later
// block need not look at this one again.
import { append, connectorCount, joinedCount, membersOf, sizeOf, vertexAt } from "./incidence";
import { add, allocate, at, freeFrom, put, reserve } from "./memory";
import { countBits, ROW_BITS, ROW_BYTES, rowOf, setBits, unite } from "./rows";

/** Rows are summed in bytes, which hold no more than this. */
const MOST_WAITING: i32 = 255;

let table: usize = 0;
/**
 * For each vertex, a row of its neighbours in the block through small connectors. All first words
 * come before all second words, so that the marking of 64 vertices stays within the cache.
 */
let direct: usize = 0;

/**
 * Counts each edge with an end in the first `busy` places. Only the `large` connectors of lowest rank
 * get a row. The others are small, and it is cheaper to go through their members.
 */
export function countBusy(busy: i32, large: i32, shard: i32, shards: i32): void {
  if (busy === 0) return;
  table = allocate(large, ROW_BYTES);
  const anySmall = large < connectorCount;
  direct = allocate(anySmall ? joinedCount : 0, ROW_BYTES);
  const own = allocate(1, ROW_BYTES);
  const waiting = reserve(MOST_WAITING, ROW_BYTES);
  const sums = allocate(ROW_BITS, 4);
  listConnectors(busy, large);

  for (let first = shard * ROW_BITS; first < busy; first += shards * ROW_BITS) {
    const last = min(first + ROW_BITS, busy);
    for (let place = first; place < last; place++) mark(place, first, large);
    let row = waiting;
    for (let place = first; place < joinedCount; place++) {
      const vertex = vertexAt(place);
      if (anySmall) inline.always(takeDirect(own, place));
      const list = vertex.list;
      const end = vertex.end;
      inline.always(unite(row, own, table, list, end));
      const count = inline.always(countBits(row));
      vertex.degree += count;
      row += select<usize>(ROW_BYTES, 0, place >= last && count > 0);
      if (row < rowOf(waiting, MOST_WAITING)) continue;
      sumColumns(sums, waiting, row);
      row = waiting;
    }
    sumColumns(sums, waiting, row);
    for (let place = first; place < last; place++) {
      const vertex = vertexAt(place);
      // It has been counted as its own neighbour.
      vertex.degree += at(sums, place - first) - 1;
      put(sums, place - first, 0);
      for (let item = vertex.list; item < vertex.end; item += 4)
        store<u64>(rowOf(table, load<i32>(item)) + wordOf(place - first), 0);
    }
  }
  freeFrom(table);
}

/** Lists each vertex's large connectors up to its `end`. A busy one has its small ones after that. */
function listConnectors(busy: i32, large: i32): void {
  for (let rank = 0; rank < large; rank++) {
    const members = membersOf(rank);
    for (let i = 0, size = sizeOf(rank); i < size; i++) append(vertexAt(at(members, i)), rank);
  }
  const ends = reserve(busy, 4);
  for (let place = 0; place < busy; place++) put(ends, place, i32(vertexAt(place).end));
  for (let rank = large; rank < connectorCount; rank++) {
    const members = membersOf(rank);
    for (let i = 0, size = sizeOf(rank); i < size; i++) {
      const place = at(members, i);
      if (place < busy) store<i32>(add(ends, place, 4), rank);
    }
  }
}

function wordOf(bit: i32): usize {
  return usize(bit >> 6) << 3;
}

/** Sets the bit of a vertex of the block that begins at `first`, wherever its neighbours will look. */
function mark(place: i32, first: i32, large: i32): void {
  const word = wordOf(place - first);
  const words = direct + word * usize(joinedCount);
  const bit = u64(1) << u64(place - first);
  for (let item = vertexAt(place).list, end = vertexAt(place + 1).list; item < end; item += 4) {
    const rank = load<i32>(item);
    if (rank < large) {
      setBits(rowOf(table, rank) + word, bit);
      continue;
    }
    const members = membersOf(rank);
    // The rows of earlier blocks' vertices are written too, but never read again.
    for (let i = 0, size = sizeOf(rank); i < size; i++)
      setBits(words + (usize(at(members, i)) << 3), bit);
  }
}

/** Moves a vertex's row out of `direct`. */
function takeDirect(row: usize, place: i32): void {
  const step = usize(joinedCount) << 3;
  let from = direct + (usize(place) << 3);
  for (let word = row; word < row + ROW_BYTES; word += 16, from += 2 * step) {
    v128.store(word, v128.load64_lane(from + step, v128.load64_zero(from), 1));
    store<u64>(from, 0);
    store<u64>(from + step, 0);
  }
}

/** Adds to each of the 512 sums the number of rows that have its bit. */
function sumColumns(sums: usize, rows: usize, end: usize): void {
  const ones = i8x16.splat(1);
  const bytes = reserve(4, 16);
  // Each pass takes 16 bytes of the rows, and four of the bits in each byte.
  for (let pass = 0; pass < 8; pass++) {
    const byte = (pass >> 1) << 4;
    const shift = (pass & 1) << 2;
    let a = i8x16.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let row = rows + usize(byte); row < end; row += ROW_BYTES) {
      const bits = i16x8.shr_u(v128.load(row), shift);
      a = i8x16.add(a, v128.and(bits, ones));
      b = i8x16.add(b, v128.and(i16x8.shr_u(bits, 1), ones));
      c = i8x16.add(c, v128.and(i16x8.shr_u(bits, 2), ones));
      d = i8x16.add(d, v128.and(i16x8.shr_u(bits, 3), ones));
    }
    v128.store(bytes, a);
    v128.store(bytes, b, 16);
    v128.store(bytes, c, 32);
    v128.store(bytes, d, 48);
    for (let i = 0; i < 64; i++)
      add(sums, (byte + (i & 15)) * 8 + shift + (i >> 4), load<u8>(bytes + usize(i)));
  }
  freeFrom(bytes);
}
