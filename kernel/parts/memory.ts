// The kernels' memory. All addresses are byte offsets in it.

const HEAP_START: usize = 64;

let heapEnd: usize = HEAP_START;
/** Memory above this has never been handed out, so it is still zero. */
let usedEnd: usize = HEAP_START;

/** Room for `count` values of `size` bytes, with any content. It traps when there is none. */
export function reserve(count: i32, size: usize): usize {
  // What is as large as a line of the processor's cache begins at one.
  const mask: usize = size < 64 ? 15 : 63;
  const start = (heapEnd + mask) & ~mask;
  const end = u64(start) + u64(u32(count)) * u64(size);
  if (end > 0xffff0000) unreachable();
  const pages = i32((end + 0xffff) >> 16);
  const lacking = pages - memory.size();
  // Growing is slow, and pages cost nothing until they are touched, so it grows by half or more.
  if (lacking > 0 && memory.grow(min(max(lacking, pages >> 1), 0xffff - memory.size())) < 0)
    unreachable();
  heapEnd = usize(end);
  usedEnd = max(usedEnd, heapEnd);
  return start;
}

/** As `reserve`, but filled with zeros. */
export function allocate(count: i32, size: usize): usize {
  const used = usedEnd;
  const start = reserve(count, size);
  if (start < used) memory.fill(start, 0, min(used, heapEnd) - start);
  return start;
}

/** Frees what lies at this address and after it. */
export function freeFrom(address: usize): void {
  heapEnd = max(address, HEAP_START);
}

// An array of 32-bit integers is known by its address.

export function at(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

export function put(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

/** Adds to an element, and gives the value that it had. */
export function add(array: usize, index: i32, amount: i32): i32 {
  const address = array + (usize(index) << 2);
  const before = load<i32>(address);
  store<i32>(address, before + amount);
  return before;
}
