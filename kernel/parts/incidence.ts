// Which vertices belong to which connectors, in the orders in which the counting takes them.
// A connector's *rank* is its number by falling size. A vertex's *place* is its number by falling
// count of connectors.
import { add, allocate, at, freeFrom, put, reserve } from "./memory";

/** A vertex, with its list of connectors' ranks. */
@unmanaged
export class Vertex {
  /** The address of its list, which has room up to that of the next vertex. */
  list: usize;
  /** The end of the part of the list that is in use. */
  end: usize;
  /** Vertices whose lists are equal up to `end` have the same number here. */
  kin: i32;
  /** The neighbours that have been counted so far. */
  degree: i32;
}

export let vertexCount: i32 = 0;
export let connectorCount: i32 = 0;
/** The vertices that have a connector. They take the first places. */
export let joinedCount: i32 = 0;
/** The number of connectors of each vertex. `sort` replaces it by the vertex's place. */
export let places: usize = 0;
let members: usize = 0;
/** For each connector, where its members begin, and how many they are. */
let firstMembers: usize = 0;
let sizes: usize = 0;
let memberCount: i32 = 0;
/** For each rank, the address of the members and their number, side by side. */
let ranked: usize = 0;
let vertices: usize = 0;

export function vertexAt(place: i32): Vertex {
  return changetype<Vertex>(vertices + usize(place) * offsetof<Vertex>());
}

/** The number of connectors of all vertices before this place. */
export function linksBefore(place: i32): i32 {
  return i32((vertexAt(place).list - vertexAt(0).list) >> 2);
}

export function sizeOf(rank: i32): i32 {
  return at(ranked, 2 * rank + 1);
}

/** The address of the array of a connector's members. */
export function membersOf(rank: i32): usize {
  return usize(at(ranked, 2 * rank));
}

/** Makes room for a projection with at most so many connectors and links. */
export function begin(count: i32, mostConnectors: i32, mostLinks: i32): void {
  vertexCount = count;
  connectorCount = 0;
  memberCount = 0;
  places = allocate(count, 4);
  firstMembers = reserve(mostConnectors, 4);
  sizes = reserve(mostConnectors, 4);
  members = reserve(mostLinks, 4);
}

/**
 * Adds the `count` connectors of one kind: row i links `via[i]` with the vertex `onto[i]`. Repeated
 * links are dropped, and so is a connector with one member, which joins nothing. `via` is freed.
 */
export function addConnectors(onto: usize, via: usize, rows: i32, count: i32): void {
  const items = members;
  const next = allocate(count, 4);
  for (let row = 0; row < rows; row++) add(next, at(via, row), 1);
  startsFromCounts(next, count, memberCount);
  for (let row = 0; row < rows; row++) put(items, add(next, at(via, row), 1), at(onto, row));

  const lastSeenBy = allocate(vertexCount, 4);
  let kept = memberCount;
  for (let connector = 1, read = kept; connector <= count; connector++) {
    const first = kept;
    for (const end = at(next, connector - 1); read < end; read++) {
      // Always written, but kept only the first time: a branch would often be mispredicted.
      const vertex = at(items, read);
      put(items, kept, vertex);
      kept += i32(at(lastSeenBy, vertex) !== connector);
      put(lastSeenBy, vertex, connector);
    }
    if (kept - first < 2) kept = first;
    else {
      put(firstMembers, connectorCount, first);
      put(sizes, connectorCount++, kept - first);
    }
  }
  for (let i = memberCount, counts = places; i < kept; i++) add(counts, at(items, i), 1);
  memberCount = kept;
  freeFrom(via);
}

/** Ranks the connectors and places the vertices. From here on, members are known by their places. */
export function sort(): void {
  freeFrom(members + (usize(memberCount) << 2));
  ranked = reserve(connectorCount, 8);
  const byRank = fallingOrder(sizes, connectorCount);
  for (let rank = 0; rank < connectorCount; rank++) {
    const connector = at(byRank, rank);
    put(ranked, 2 * rank, i32(members) + (at(firstMembers, connector) << 2));
    put(ranked, 2 * rank + 1, at(sizes, connector));
  }
  freeFrom(byRank);

  vertices = allocate(vertexCount + 1, offsetof<Vertex>());
  let list = reserve(memberCount, 4);
  const byPlace = fallingOrder(places, vertexCount);
  joinedCount = 0;
  for (let place = 0; place < vertexCount; place++) {
    const vertex = at(byPlace, place);
    const length = at(places, vertex);
    put(places, vertex, place);
    vertexAt(place).list = list;
    vertexAt(place).end = list;
    list += usize(length) << 2;
    joinedCount += i32(length > 0);
  }
  vertexAt(vertexCount).list = list;
  freeFrom(byPlace);
  for (let i = 0, items = members, placeOf = places; i < memberCount; i++)
    put(items, i, at(placeOf, at(items, i)));
}

export function append(vertex: Vertex, rank: i32): void {
  const end = vertex.end;
  store<i32>(end, rank);
  vertex.end = end + 4;
}

function startsFromCounts(counts: usize, length: i32, first: i32): void {
  for (let i = 0, start = first; i < length; i++) {
    const count = at(counts, i);
    put(counts, i, start);
    start += count;
  }
}

/** The indices of an array by falling value: a counting sort. */
function fallingOrder(values: usize, length: i32): usize {
  const order = reserve(length, 4);
  let highest = 0;
  for (let i = 0; i < length; i++) highest = max(highest, at(values, i));
  const next = allocate(highest + 1, 4);
  for (let i = 0; i < length; i++) add(next, highest - at(values, i), 1);
  startsFromCounts(next, highest + 1, 0);
  for (let i = 0; i < length; i++) put(order, add(next, highest - at(values, i), 1), i);
  freeFrom(next);
  return order;
}
