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

  /** The group with the highest sum, or the lowest such group. There must be one. */
  highest(): number {
    let best = this.groups[0];
    for (let at = 1; at < this.size; at++) {
      const group = this.groups[at];
      const lead = this.sums[group] - this.sums[best];
      if (lead > 0 || (lead === 0 && group < best)) best = group;
    }
    return best;
  }

  clear(): void {
    for (let at = 0; at < this.size; at++) this.sums[this.groups[at]] = 0;
    this.size = 0;
  }
}
