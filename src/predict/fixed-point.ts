/** The right side of one equation u_x = f_x(u), and its derivative by each unknown. */
export interface Equation {
  value: number;
  slopes: number[];
}

/**
 * The least solution of u = f(u) in the unit cube, by Newton's method from 0. The equations must be
 * polynomials with positive coefficients. Then it rises to that solution, and gains at least a bit a
 * step where plain iteration stalls.
 */
export function leastFixedPoint(size: number, equations: (u: number[]) => Equation[]): number[] {
  let u = new Array<number>(size).fill(0);
  for (let round = 0; round < 200; round++) {
    const system = equations(u).map(({ value, slopes }, x) => [
      ...slopes.map((slope, y) => (y === x ? 1 - slope : -slope)),
      value - u[x],
    ]);
    const steps = solve(system);
    if (!(Math.max(...steps) > 1e-15)) break;
    u = u.map((value, x) => Math.min(1, value + steps[x]));
  }
  return u;
}

/** Gauss–Jordan on an augmented matrix. Below the solution it is an M-matrix and needs no pivoting. */
function solve(system: number[][]): number[] {
  const rows = [...system];
  for (let pivot = 0; pivot < rows.length; pivot++) {
    for (let row = 0; row < rows.length; row++) {
      if (row === pivot) continue;
      const factor = rows[row][pivot] / rows[pivot][pivot];
      rows[row] = rows[row].map((value, column) => value - factor * rows[pivot][column]);
    }
  }
  return rows.map((row, i) => row[rows.length] / row[i]);
}
