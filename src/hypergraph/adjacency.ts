/** Lists of integers, packed: list i is `items[starts[i]]` up to, not including, `items[starts[i + 1]]`. */
export interface Adjacency {
  starts: Int32Array;
  items: Int32Array;
}

/** Where each of `count` lists begins, if list k gets one item for each k in `keys`. */
function listStarts(keys: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  return starts;
}

/** A stable counting sort: list k holds `values[i]`, or i itself, for each i with `keys[i] === k`. */
export function groupBy(keys: Int32Array, count: number, values?: Int32Array): Adjacency {
  const starts = listStarts(keys, count);
  const next = starts.slice(0, count);
  const items = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) items[next[keys[i]]++] = values ? values[i] : i;
  return { starts, items };
}

/** For each vertex in the column `from`, the distinct vertices in the column `to` that it meets. */
export function distinctNeighbours(
  from: Int32Array,
  fromCount: number,
  to: Int32Array,
  toCount: number,
): Adjacency {
  const { starts, items } = groupBy(from, fromCount, to);
  const lastSeenBy = new Int32Array(toCount).fill(-1);
  let size = 0;
  for (let vertex = 0, at = 0; vertex < fromCount; vertex++) {
    const end = starts[vertex + 1];
    starts[vertex] = size;
    for (; at < end; at++) {
      if (lastSeenBy[items[at]] === vertex) continue;
      lastSeenBy[items[at]] = vertex;
      items[size++] = items[at];
    }
  }
  starts[fromCount] = size;
  return { starts, items: items.subarray(0, size) };
}

/** List j of the result holds, in rising order, each i whose list holds j. */
export function transpose({ starts, items }: Adjacency, itemCount: number): Adjacency {
  const result = { starts: listStarts(items, itemCount), items: new Int32Array(items.length) };
  const next = result.starts.slice(0, itemCount);
  for (let list = 0, at = 0; list < starts.length - 1; list++) {
    for (const end = starts[list + 1]; at < end; at++) result.items[next[items[at]]++] = list;
  }
  return result;
}
