/** Adds up positive weights by group, and is cleared in the time that it took to fill. */
export class Tally {
  readonly sums: Float64Array;
  /** The first `size` are the groups that have a sum, in the order in which they were met. */
  readonly groups: Int32Array;
  size = 0;

  constructor(groupCount: number) {
    this.sums = new Float64Array(groupCount);
    this.groups = new Int32Array(groupCount);
  }

  add(group: number, weight: number): void {
    if (this.sums[group] === 0) this.groups[this.size++] = group;
    this.sums[group] += weight;
  }

  clear(): void {
    for (let at = 0; at < this.size; at++) this.sums[this.groups[at]] = 0;
    this.size = 0;
  }
}
