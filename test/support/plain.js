// The slow and obvious ways, against which the fast ones are held.
import { range } from "./graphs.js";

export function plainProjectedDegrees({ columns, counts }, { onto, via }) {
  const neighbours = range(counts[onto], () => new Set());
  for (let i = 0; i < counts.taggings; i++) {
    for (let j = 0; j < counts.taggings; j++) {
      const linked = via.some((kind) => columns[kind][i] === columns[kind][j]);
      if (linked && columns[onto][i] !== columns[onto][j]) {
        neighbours[columns[onto][i]].add(columns[onto][j]);
      }
    }
  }
  return neighbours.map((set) => set.size);
}

/** For each component, its number of vertices of each of `kinds`. */
export function plainComponents({ columns, counts }, kinds) {
  let components = [];
  for (let i = 0; i < counts.taggings; i++) {
    const corners = kinds.map((kind) => `${kind} ${columns[kind][i]}`);
    const touched = components.filter((set) => corners.some((corner) => set.has(corner)));
    components = components.filter((set) => !touched.includes(set));
    components.push(new Set([...corners, ...touched.flatMap((set) => [...set])]));
  }
  return components.map((set) =>
    kinds.map((kind) => [...set].filter((v) => v.startsWith(kind)).length),
  );
}

/** The first `count` probabilities of the paper's formula, by multiplying polynomials. */
export function plainFormula(degrees, { onto, via }, count) {
  const one = range(count, (k) => (k === 0 ? 1 : 0));
  const times = (a, b) => {
    const product = range(count, () => 0);
    b.forEach((weight, shift) => {
      if (weight === 0) return;
      for (let k = shift; k < count; k++) product[k] += weight * a[k - shift];
    });
    return product;
  };
  const excess = (histogram) => {
    const ends = histogram.reduce((sum, [k, n]) => sum + k * n, 0);
    const counts = new Map(histogram);
    return range(count, (k) => ((k + 1) * (counts.get(k + 1) ?? 0)) / ends);
  };
  const inner = via.map((kind) => excess(degrees[kind])).reduce(times);
  const vertices = degrees[onto].reduce((sum, [, n]) => sum + n, 0);
  const result = range(count, () => 0);
  let power = one;
  let reached = 0;
  for (const [degree, n] of degrees[onto]) {
    for (; reached < degree; reached++) power = times(power, inner);
    for (let k = 0; k < count; k++) result[k] += (power[k] * n) / vertices;
  }
  return result;
}

export function runningSums(values) {
  let sum = 0;
  return Array.from(values, (value) => {
    sum += value;
    return sum;
  });
}

/** For each kind projected onto, the neighbours of each of its vertices. */
export function plainPairDegrees({ columns, counts }, { onto, via }) {
  const rows = range(counts.taggings);
  const linked = (i, j) => (via === "tagging" ? i === j : columns[via][i] === columns[via][j]);
  return onto.map((kind) => {
    const reached = range(counts[kind], () => new Set());
    for (const i of rows) {
      for (const j of rows.filter((other) => linked(i, other))) {
        for (const end of onto) reached[columns[kind][i]].add(`${end} ${columns[end][j]}`);
      }
    }
    return reached.map((set) => set.size - 1);
  });
}

/** The users, resources and tags of the largest cluster among the vertices that `isKept`. */
export function plainLargestCluster({ columns, counts }, rule, isKept) {
  const kinds = ["user", "resource", "tag"];
  let clusters = kinds.flatMap((kind) =>
    range(counts[kind]).flatMap((vertex) => (isKept(kind, vertex) ? [[`${kind} ${vertex}`]] : [])),
  );
  for (let i = 0; i < counts.taggings; i++) {
    const corners = kinds
      .filter((kind) => isKept(kind, columns[kind][i]))
      .map((kind) => `${kind} ${columns[kind][i]}`);
    if (rule === "tagging" && corners.length < 3) continue;
    const touched = clusters.filter((cluster) =>
      corners.some((corner) => cluster.includes(corner)),
    );
    clusters = [...clusters.filter((cluster) => !touched.includes(cluster)), touched.flat()];
  }
  const sizes = clusters.map((cluster) => [
    cluster.length,
    ...kinds.map((kind) => cluster.filter((vertex) => vertex.startsWith(kind)).length),
  ]);
  sizes.sort((a, b) => b[0] - a[0] || b[1] - a[1] || b[2] - a[2]);
  return sizes[0]?.slice(1) ?? [0, 0, 0];
}
