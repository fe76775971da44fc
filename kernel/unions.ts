// AssemblyScript, compiled to dist/unions.wasm. It counts the unions of many lists of sets.
// src/measure/unions.ts fills the arrays and calls it. All addresses are byte offsets in its memory.
//
// A set is packed as entries, one for each 64-bit word in which it has a member: the word's offset
// (4 bytes) and its bits (8 bytes). A set that has many of the words is kept as a plain bitset too.

const ENTRY: usize = 12;
/** A set's record: the addresses of its first entry, of the end of its entries, and of its bitset or 0. */
const RECORD: usize = 12;

// Rough costs in tenths of a cycle, by which the cheaper way to count a union is chosen.
const COST_PUSH_AND_UNDO: u64 = 50;
const COST_OR_ENTRY: u64 = 17;
const COST_OR_WORD: u64 = 5;
const COST_COUNT_WORD: u64 = 14;

let heapEnd: usize = 16;
let bitsetBytes: usize = 0;
let records: usize = 0;
/** The union of the sets on the stack. */
let union: usize = 0;
let scratch: usize = 0;
/** Entries with the former bits of each word that a push has changed. */
let undoLog: usize = 0;
/** For each depth of the stack, the end of the undo log and the size of the union. */
let levels: usize = 0;
let depth: i32 = 0;

/** Zeroed memory, which is never freed. It traps when there is none. */
export function allocate(bytes: usize): usize {
  const start = (heapEnd + 15) & ~15;
  const pages = i32((u64(start) + u64(bytes) + 0xffff) >> 16);
  if (pages > 0xffff) unreachable();
  const lacking = pages - memory.size();
  if (lacking > 0 && memory.grow(min(max(lacking, pages >> 1), 0xffff - memory.size())) < 0)
    unreachable();
  heapEnd = start + bytes;
  return start;
}

function at(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

/** Set s holds `members[starts[s]]` up to `members[starts[s + 1]]`, each below `universe`, in any order. */
export function packSets(universe: i32, setCount: i32, starts: usize, members: usize): void {
  bitsetBytes = usize((universe + 255) >>> 8) << 5;
  records = allocate(usize(setCount) * RECORD);
  union = allocate(bitsetBytes);
  scratch = allocate(bitsetBytes);
  // Each entry of the log has added a member, but one more is written before that is known.
  undoLog = allocate(usize(universe + 1) * ENTRY);
  levels = allocate(usize(setCount + 1) << 3);
  store<u32>(levels, undoLog);
  for (let set = 0; set < setCount; set++) {
    packSet(records + usize(set) * RECORD, members, at(starts, set), at(starts, set + 1));
  }
}

function packSet(record: usize, members: usize, from: i32, to: i32): void {
  const first = allocate((min(usize(to - from), bitsetBytes >> 3) + 1) * ENTRY);
  let end = first;
  for (let i = from; i < to; i++) {
    const member = at(members, i);
    const word = usize(member >>> 6) << 3;
    const before = load<u64>(scratch + word);
    store<u64>(scratch + word, before | (u64(1) << u64(member)));
    store<u32>(end, word);
    end += before === 0 ? ENTRY : 0;
  }
  heapEnd = end;
  // The unused room is handed out again, and must be zero.
  store<u32>(end, 0);
  const share = u64(end - first) / ENTRY;
  const words = u64(bitsetBytes >> 3);
  if (share * 16 > words) putInOrder(first);

  let bitset: usize = 0;
  if (share * COST_OR_ENTRY > words * COST_OR_WORD) {
    bitset = allocate(bitsetBytes);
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

function stackSize(): i32 {
  return load<i32>(levels + (usize(depth) << 3), 4);
}

function push(record: usize): void {
  const bitset = union;
  let log = load<usize>(levels + (usize(depth) << 3));
  let size = u64(stackSize());
  for (let entry = load<usize>(record), end = load<usize>(record, 4); entry < end; entry += ENTRY) {
    const word = bitset + load<u32>(entry);
    const before = load<u64>(word);
    const added = load<u64>(entry, 4) & ~before;
    store<u64>(word, before | added);
    size += popcnt(added);
    // Always written, but kept only if it added something: a branch would often be mispredicted.
    store<u32>(log, word);
    store<u64>(log, before, 4);
    log += select<usize>(ENTRY, 0, added !== 0);
  }
  depth++;
  store<u32>(levels + (usize(depth) << 3), log);
  store<i32>(levels + (usize(depth) << 3), i32(size), 4);
}

function popTo(target: i32): void {
  if (target >= depth) return;
  const floor = load<u32>(levels + (usize(target) << 3));
  for (let log = load<usize>(levels + (usize(depth) << 3)); log > floor; ) {
    log -= ENTRY;
    store<u64>(load<u32>(log), load<u64>(log, 4));
  }
  depth = target;
}

/** The size that the union would have after a push. */
function sizeWith(record: usize): i32 {
  const bitset = union;
  let size = u64(stackSize());
  for (let entry = load<usize>(record), end = load<usize>(record, 4); entry < end; entry += ENTRY) {
    size += popcnt(load<u64>(entry, 4) & ~load<u64>(bitset + load<u32>(entry)));
  }
  return i32(size);
}

/** For sets that touch few words. The first, which is the largest, is only counted. */
function sizeByPushing(sets: usize, from: i32, to: i32): i32 {
  const kept = depth;
  for (let i = from + 1; i < to; i++) push(recordOf(sets, i));
  const size = sizeWith(recordOf(sets, from));
  popTo(kept);
  return size;
}

/** For sets that touch many words: they are joined in a copy, with no counting and no undoing. */
function sizeByCopying(sets: usize, from: i32, to: i32): i32 {
  const copy = scratch;
  const bytes = bitsetBytes;
  memory.copy(copy, union, bytes);
  for (let i = from; i < to; i++) {
    const record = recordOf(sets, i);
    const bitset = load<usize>(record, 8);
    if (bitset !== 0) orBitset(copy, bitset, bytes);
    else orEntries(copy, load<u32>(record), load<u32>(record, 4));
  }
  let size: u64 = 0;
  for (let word = copy, end = copy + bytes; word < end; word += 32) {
    size += popcnt(load<u64>(word)) + popcnt(load<u64>(word, 8));
    size += popcnt(load<u64>(word, 16)) + popcnt(load<u64>(word, 24));
  }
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

/** The size of the stack's union with `sets[from]` up to `sets[to]`. */
function sizeWithRest(sets: usize, from: i32, to: i32): i32 {
  if (from === to) return stackSize();
  const words = u64(bitsetBytes >> 3);
  let pushing: u64 = 0;
  let copying = words * COST_COUNT_WORD;
  for (let i = from; i < to; i++) {
    const record = recordOf(sets, i);
    const entries = u64((load<u32>(record, 4) - load<u32>(record)) / ENTRY);
    pushing += entries * (i === from ? COST_OR_ENTRY : COST_PUSH_AND_UNDO);
    copying += min(entries * COST_OR_ENTRY, words * COST_OR_WORD);
  }
  return pushing <= copying ? sizeByPushing(sets, from, to) : sizeByCopying(sets, from, to);
}

function sharedBeginning(sets: usize, start: i32, middle: i32, end: i32): i32 {
  const limit = min(middle - start, end - middle);
  let shared = 0;
  while (shared < limit && at(sets, start + shared) === at(sets, middle + shared)) shared++;
  return shared;
}

/**
 * Writes the size of the union of each list from `first` up to `last`. List l is `sets[starts[l]]`
 * up to `sets[starts[l + 1]]`. What a list shares with the beginning of the next stays on the stack.
 */
export function countUnions(starts: usize, sets: usize, first: i32, last: i32, sizes: usize): void {
  for (let list = first; list < last; list++) {
    const start = at(starts, list);
    const end = at(starts, list + 1);
    const shared = list + 1 < last ? sharedBeginning(sets, start, end, at(starts, list + 2)) : 0;
    while (depth < shared) push(recordOf(sets, start + depth));
    store<i32>(sizes + (usize(list) << 2), sizeWithRest(sets, start + depth, end));
    popTo(shared);
  }
}
