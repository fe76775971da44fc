/** A cell for the parent, and then the cluster's users, resources and tags. They share a cache line. */
const CELLS = 4;
const ABSENT = -1;

/**
 * Clusters that only grow, by weighted union-find with path halving, and the largest of them.
 * Equal totals are told apart kind by kind, as in `measureComponents`.
 */
export class Clusters {
  /** The largest cluster's vertices of each kind, in the order of `KINDS`. */
  readonly largest = new Int32Array(CELLS - 1);
  readonly #cells: Int32Array;

  constructor(vertices: number) {
    this.#cells = new Int32Array(CELLS * vertices);
  }

  clear(): void {
    this.#cells.fill(ABSENT);
    this.largest.fill(0);
  }

  has(vertex: number): boolean {
    return this.#cells[CELLS * vertex] !== ABSENT;
  }

  /** `kind` is an index into `KINDS`. */
  add(vertex: number, kind: number): void {
    const cells = this.#cells;
    const at = CELLS * vertex;
    cells[at] = at;
    cells[at + 1] = cells[at + 2] = cells[at + 3] = 0;
    cells[at + 1 + kind] = 1;
    this.#consider(at);
  }

  join(first: number, second: number): void {
    const cells = this.#cells;
    const a = this.#root(first);
    const b = this.#root(second);
    if (a === b) return;
    const root = this.#size(a) >= this.#size(b) ? a : b;
    const other = a + b - root;
    cells[other] = root;
    for (let cell = 1; cell < CELLS; cell++) cells[root + cell] += cells[other + cell];
    this.#consider(root);
  }

  #root(vertex: number): number {
    const cells = this.#cells;
    let at = CELLS * vertex;
    while (cells[at] !== at) {
      cells[at] = cells[cells[at]];
      at = cells[at];
    }
    return at;
  }

  #size(at: number): number {
    return this.#cells[at + 1] + this.#cells[at + 2] + this.#cells[at + 3];
  }

  #consider(at: number): void {
    const cells = this.#cells;
    const { largest } = this;
    const lead =
      this.#size(at) - (largest[0] + largest[1] + largest[2]) ||
      cells[at + 1] - largest[0] ||
      cells[at + 2] - largest[1];
    if (lead > 0) for (let kind = 0; kind < CELLS - 1; kind++) largest[kind] = cells[at + 1 + kind];
  }
}
