// AssemblyScript, compiled to dist/unions.wasm. It counts the unions of many lists of sets.
// src/measure/projection/unions.ts fills the arrays and calls it.
//
// A set is packed as entries, one for each 64-bit word in which it has a member: the word's offset
// (4 bytes) and its bits (8 bytes). A set that has many of the words is kept as a plain bitset too.
import { allocate, at, freeFrom, put, reserve } from "./parts/memory";

export { freeFrom, reserve };

const ENTRY: usize = 12;
/** A set's record: the addresses of its first entry, of the end of its entries, and of its bitset or 0. */
const RECORD: usize = 12;

// Rough costs in tenths of a cycle, by which the cheaper way to count a union is chosen.
const COST_COUNT_ENTRY: u64 = 40;
const COST_OR_ENTRY: u64 = 17;
const COST_OR_WORD: u64 = 5;
const COST_COUNT_WORD: u64 = 14;

let bitsetBytes: usize = 0;
let records: usize = 0;
/** A bitset to work in. It is empty between uses. */
let scratch: usize = 0;

/** Set s holds `members[starts[s]]` up to `members[starts[s + 1]]`, each below `universe`, in any order. */
export function packSets(universe: i32, setCount: i32, starts: usize, members: usize): void {
  bitsetBytes = usize((universe + 255) >>> 8) << 5;
  records = reserve(setCount, RECORD);
  scratch = allocate(1, bitsetBytes);
  for (let set = 0; set < setCount; set++) {
    packSet(records + usize(set) * RECORD, members, at(starts, set), at(starts, set + 1));
  }
}

function packSet(record: usize, members: usize, from: i32, to: i32): void {
  const first = reserve(min(to - from, i32(bitsetBytes >> 3)) + 1, ENTRY);
  let end = first;
  for (let i = from; i < to; i++) {
    const member = at(members, i);
    const word = usize(member >>> 6) << 3;
    const before = load<u64>(scratch + word);
    store<u64>(scratch + word, before | (u64(1) << u64(member)));
    store<u32>(end, word);
    end += before === 0 ? ENTRY : 0;
  }
  freeFrom(end);
  const share = u64(end - first) / ENTRY;
  const words = u64(bitsetBytes >> 3);
  if (share * 16 > words) putInOrder(first);

  let bitset: usize = 0;
  if (share * COST_OR_ENTRY > words * COST_OR_WORD) {
    bitset = reserve(1, bitsetBytes);
    memory.copy(bitset, scratch, bitsetBytes);
  }
  for (let entry = first; entry < end; entry += ENTRY) {
    const word = scratch + load<u32>(entry);
    store<u64>(entry, load<u64>(word), 4);
    store<u64>(word, 0);
  }
  store<u32>(record, first);
  store<u32>(record, end, 4);
  store<u32>(record, bitset, 8);
}

/** Lists the words of `scratch` again, rising, so that the processor can fetch them ahead. */
function putInOrder(first: usize): void {
  let entry = first;
  for (let word: usize = 0; word < bitsetBytes; word += 8) {
    if (load<u64>(scratch + word) === 0) continue;
    store<u32>(entry, word);
    entry += ENTRY;
  }
}

function recordOf(sets: usize, index: i32): usize {
  return records + usize(at(sets, index)) * RECORD;
}

/** For sets that touch few words: only those words are counted and cleared. */
function sizeByEntries(sets: usize, from: i32, to: i32): i32 {
  const union = scratch;
  for (let i = from; i < to; i++) {
    const record = recordOf(sets, i);
    orEntries(union, load<u32>(record), load<u32>(record, 4));
  }
  let size: u64 = 0;
  for (let i = from; i < to; i++) {
    const record = recordOf(sets, i);
    for (
      let entry = load<usize>(record), end = load<usize>(record, 4);
      entry < end;
      entry += ENTRY
    ) {
      const word = union + load<u32>(entry);
      size += popcnt(load<u64>(word));
      store<u64>(word, 0);
    }
  }
  return i32(size);
}

/** For sets that touch many words: the whole bitset is counted and cleared. */
function sizeByWords(sets: usize, from: i32, to: i32): i32 {
  const union = scratch;
  const bytes = bitsetBytes;
  for (let i = from; i < to; i++) {
    const record = recordOf(sets, i);
    const bitset = load<usize>(record, 8);
    if (bitset !== 0) orBitset(union, bitset, bytes);
    else orEntries(union, load<u32>(record), load<u32>(record, 4));
  }
  let size: u64 = 0;
  for (let word = union, end = union + bytes; word < end; word += 32) {
    size += popcnt(load<u64>(word)) + popcnt(load<u64>(word, 8));
    size += popcnt(load<u64>(word, 16)) + popcnt(load<u64>(word, 24));
  }
  memory.fill(union, 0, bytes);
  return i32(size);
}

function orBitset(target: usize, bitset: usize, bytes: usize): void {
  for (let word = target, from = bitset, end = target + bytes; word < end; word += 32, from += 32) {
    v128.store(word, v128.or(v128.load(word), v128.load(from)));
    v128.store(word, v128.or(v128.load(word, 16), v128.load(from, 16)), 16);
  }
}

function orEntries(target: usize, first: usize, end: usize): void {
  for (let entry = first; entry < end; entry += ENTRY) {
    const word = target + load<u32>(entry);
    store<u64>(word, load<u64>(word) | load<u64>(entry, 4));
  }
}

function sizeOfUnion(sets: usize, from: i32, to: i32): i32 {
  const words = u64(bitsetBytes >> 3);
  let byEntries: u64 = 0;
  let byWords = words * COST_COUNT_WORD;
  for (let i = from; i < to; i++) {
    const record = recordOf(sets, i);
    const entries = u64((load<u32>(record, 4) - load<u32>(record)) / ENTRY);
    byEntries += entries * COST_COUNT_ENTRY;
    byWords += min(entries * COST_OR_ENTRY, words * COST_OR_WORD);
  }
  return byEntries <= byWords ? sizeByEntries(sets, from, to) : sizeByWords(sets, from, to);
}

/** Gives the address of the lists' sizes. List l is `sets[starts[l]]` up to `sets[starts[l + 1]]`. */
export function countUnions(listCount: i32, starts: usize, sets: usize): usize {
  const sizes = reserve(listCount, 4);
  for (let list = 0; list < listCount; list++)
    put(sizes, list, sizeOfUnion(sets, at(starts, list), at(starts, list + 1)));
  return sizes;
}
