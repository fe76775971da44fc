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
