import { mix32 } from "../../base/hash.ts";
import type { Random } from "../../base/random.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS } from "../../hypergraph/kinds.ts";

/** Swaps tried in all, for each tagging. This keeps the time linear where hardly any can succeed. */
const TRIES_PER_TAGGING = 20;
const NONE = -1;

/**
 * Rids a fresh shuffle of its repeated triples, in place, and keeps every degree. A stored
 * folksonomy has no such repeats, so a shuffle with them has fewer links between its hubs than
 * even random data has.
 *
 * Each repeat swaps one of its three vertices with a random tagging, if both triples are then new.
 * A few repeats may remain where nearly all possible triples are taken.
 */
export function separateRepeats(shuffle: Hypergraph, random: Random): void {
  const { taggings } = shuffle.counts;
  const triples = new Triples(shuffle);
  const repeats: number[] = [];
  for (let row = 0; row < taggings; row++) {
    if (triples.hasTwinOf(row)) repeats.push(row);
    triples.add(row);
  }
  for (let left = TRIES_PER_TAGGING * taggings; left > 0 && repeats.length > 0; left--) {
    const place = random.below(repeats.length);
    const row = repeats[place];
    const column = shuffle.columns[KINDS[random.below(KINDS.length)]];
    // An earlier swap may have taken its twin away.
    if (triples.hasTwinOf(row) && !triples.swap(column, row, random.below(taggings))) continue;
    repeats[place] = repeats[repeats.length - 1];
    repeats.pop();
  }
}

/** A hash table of rows by their triples. The rows of one bucket form a chain. */
class Triples {
  readonly #columns: Hypergraph["columns"];
  readonly #first: Int32Array;
  readonly #next: Int32Array;

  constructor({ columns, counts }: Hypergraph) {
    this.#columns = columns;
    this.#first = new Int32Array(2 ** (32 - Math.clz32(counts.taggings))).fill(NONE);
    this.#next = new Int32Array(counts.taggings);
  }

  add(row: number): void {
    const bucket = this.#bucketOf(row);
    this.#next[row] = this.#first[bucket];
    this.#first[bucket] = row;
  }

  /** Whether another row in the table has the same triple. */
  hasTwinOf(row: number): boolean {
    const { user, resource, tag } = this.#columns;
    for (let at = this.#first[this.#bucketOf(row)]; at !== NONE; at = this.#next[at]) {
      const isSame =
        user[at] === user[row] && resource[at] === resource[row] && tag[at] === tag[row];
      if (isSame && at !== row) return true;
    }
    return false;
  }

  /** Exchanges two rows' vertices in one column, unless either then has a twin. Says if it did. */
  swap(column: Int32Array, row: number, other: number): boolean {
    if (column[row] === column[other]) return false;
    this.#exchange(column, row, other);
    if (!this.hasTwinOf(row) && !this.hasTwinOf(other)) return true;
    this.#exchange(column, row, other);
    return false;
  }

  #exchange(column: Int32Array, row: number, other: number): void {
    this.#remove(row);
    this.#remove(other);
    [column[row], column[other]] = [column[other], column[row]];
    this.add(row);
    this.add(other);
  }

  #remove(row: number): void {
    const bucket = this.#bucketOf(row);
    let at = this.#first[bucket];
    if (at === row) {
      this.#first[bucket] = this.#next[row];
      return;
    }
    while (this.#next[at] !== row) at = this.#next[at];
    this.#next[at] = this.#next[row];
  }

  #bucketOf(row: number): number {
    const { user, resource, tag } = this.#columns;
    return mix32(mix32(mix32(user[row]) + resource[row]) + tag[row]) & (this.#first.length - 1);
  }
}
