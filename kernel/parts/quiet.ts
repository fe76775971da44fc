// Counts the edges among the *quiet* vertices, which are those with few connectors.
//
// An edge is counted at the first connector that its ends share. Connectors are taken largest
// first, and each adds itself to its members' lists. A member gains as neighbours those other
// members whose lists so far have nothing in common with its own. That is a question about the
// members of one connector alone, so the sets are small however many vertices there are.
import { append, connectorCount, joinedCount, membersOf, sizeOf, vertexAt } from "./incidence";
import { allocate, at, put, reserve } from "./memory";
import { clearRow, countBits, ROW_BITS, ROW_BYTES, rowOf, setBits, unite } from "./rows";

/** All vertices whose lists so far are equal. */
@unmanaged
class Kin {
  size: i32;
  /** The address of its group in the present connector, or 0. */
  group: usize;
}

/** The members of one connector that are of one kin. They gain the same, so it is counted once. */
@unmanaged
class Group {
  list: usize;
  end: usize;
  kin: i32;
  size: i32;
  /** Each member has a bit, and those of a group follow each other. */
  firstBit: i32;
  gain: i32;
}

const GROUP: usize = offsetof<Group>();

let kins: usize = 0;
let kinCount: i32 = 0;
let groups: usize = 0;
let table: usize = 0;
/** An empty row, and after it one to work in. */
let emptyRow: usize = 0;

function kinOf(index: i32): Kin {
  return changetype<Kin>(kins + usize(index) * offsetof<Kin>());
}

/** Counts each edge that has no end in the first `busy` places. It uses up the connectors' members. */
export function countQuiet(busy: i32, shard: i32, shards: i32): void {
  if (busy >= joinedCount) return;
  for (let place = busy; place < joinedCount; place++) vertexAt(place).end = vertexAt(place).list;
  kins = allocate(joinedCount - busy, offsetof<Kin>());
  kinOf(0).size = joinedCount - busy;
  kinCount = 1;
  groups = reserve(sizeOf(0), GROUP);
  const groupOf = reserve(sizeOf(0), 4);
  emptyRow = allocate(2, ROW_BYTES);

  // A connector with one quiet member is left out, so the others are numbered afresh.
  let taken = 0;
  table = reserve(connectorCount, ROW_BYTES);
  for (let rank = 0; rank < connectorCount; rank++) {
    const members = membersOf(rank);
    const size = keepFrom(busy, members, sizeOf(rank));
    if (size < 2) continue;
    const end = gather(members, size, groupOf);
    if (rank % shards === shard) countGains(end, size);
    for (let i = 0; i < size; i++) {
      const vertex = vertexAt(at(members, i));
      const group = changetype<Group>(at(groupOf, i));
      vertex.degree += group.gain;
      vertex.kin = group.kin;
      append(vertex, taken);
    }
    inline.always(clearRow(rowOf(table, taken++)));
  }
}

/** Keeps the members from this place on, and gives their number. */
function keepFrom(place: i32, members: usize, size: i32): i32 {
  if (place === 0) return size;
  let kept = 0;
  for (let i = 0; i < size; i++) {
    const member = at(members, i);
    put(members, kept, member);
    kept += i32(member >= place);
  }
  return kept;
}

/** Puts the members into groups, each of which becomes a kin of its own. Gives the groups' end. */
function gather(members: usize, size: i32, groupOf: usize): usize {
  let end = groups;
  for (let i = 0; i < size; i++) {
    const vertex = vertexAt(at(members, i));
    const kin = kinOf(vertex.kin);
    if (kin.group === 0) {
      const group = changetype<Group>(end);
      group.list = vertex.list;
      group.end = vertex.end;
      group.kin = vertex.kin;
      group.size = 0;
      group.gain = 0;
      kin.group = end;
      end += GROUP;
    }
    changetype<Group>(kin.group).size++;
    put(groupOf, i, i32(kin.group));
  }
  for (let address = groups; address < end; address += GROUP) {
    const group = changetype<Group>(address);
    const kin = kinOf(group.kin);
    kin.group = 0;
    if (group.size === kin.size) continue;
    kin.size -= group.size;
    group.kin = kinCount++;
    kinOf(group.kin).size = group.size;
  }
  return end;
}

/** Each group gains all `size` members, less those that it has met, which are found 512 at a time. */
function countGains(end: usize, size: i32): void {
  let bits = 0;
  for (let address = groups; address < end; address += GROUP) {
    const group = changetype<Group>(address);
    // With an empty list a vertex has met no one, not even itself, and needs no bit.
    const met = group.list < group.end;
    group.firstBit = bits;
    group.gain = size - i32(!met);
    bits += met ? group.size : 0;
  }
  const empty = emptyRow;
  const union = empty + ROW_BYTES;
  const rows = table;
  for (let first = 0, from = groups; first < bits; first += ROW_BITS) {
    while (from + GROUP < end && changetype<Group>(from + GROUP).firstBit <= first) from += GROUP;
    let to = from;
    for (; to < end && changetype<Group>(to).firstBit < first + ROW_BITS; to += GROUP)
      mark(changetype<Group>(to), first);
    for (let address = groups; address < end; address += GROUP) {
      const group = changetype<Group>(address);
      const list = group.list;
      const listEnd = group.end;
      inline.always(unite(union, empty, rows, list, listEnd));
      group.gain -= inline.always(countBits(union));
    }
    for (let address = from; address < to; address += GROUP) {
      const group = changetype<Group>(address);
      for (let item = group.list, last = group.end; item < last; item += 4)
        inline.always(clearRow(rowOf(rows, load<i32>(item))));
    }
  }
}

/** Sets the group's bits among the 512 from `first`, in the row of each connector of its list. */
function mark(group: Group, first: i32): void {
  const last = min(group.firstBit + group.size - first, ROW_BITS);
  for (let bit = max(group.firstBit - first, 0); bit < last; bit = (bit | 63) + 1) {
    const bits = (u64.MAX_VALUE >> u64(64 - min(last - bit, 64))) << u64(bit);
    const word = table + (usize(bit >> 6) << 3);
    for (let item = group.list, end = group.end; item < end; item += 4)
      setBits(rowOf(word, load<i32>(item)), bits);
  }
}
