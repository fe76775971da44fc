import { forEachBreathing } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { sortedOrder } from "../../hypergraph/sorted-order.ts";
import type { Vertices } from "../../store/load-buffer/vertices.ts";

/** A string has a greatest length, so a large kind takes several. */
const PAGE_LENGTH = 1 << 24;

/** Names and keys, each on a line of its own. Those of `vertices[i]` follow the break at `starts[i]`. */
interface Page {
  text: string;
  starts: number[];
  vertices: number[];
}

/** Case and accents do not count. */
function folded(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
}

/** Finds the vertices of one kind by a part of their name or key. The most used come first, so it can stop early. */
export class NameSearch {
  readonly #pages: Page[] = [];

  static async of(names: Vertices, degrees: Int32Array, listeners: Listeners): Promise<NameSearch> {
    const search = new NameSearch();
    const highest = degrees.reduce((most, degree) => Math.max(most, degree), 0);
    const order = sortedOrder([degrees.map((degree) => highest - degree)]);
    await forEachBreathing(order.length, listeners, (at) => {
      const [name, key] = [names.name(order[at]), names.keys.key(order[at])];
      search.#add(order[at], `${name === null ? "" : `${folded(name)}\n`}${folded(key)}\n`);
    });
    return search;
  }

  #add(vertex: number, lines: string): void {
    if ((this.#pages.at(-1)?.text.length ?? PAGE_LENGTH) >= PAGE_LENGTH)
      this.#pages.push({ text: "\n", starts: [], vertices: [] });
    const page = this.#pages[this.#pages.length - 1];
    page.starts.push(page.text.length - 1);
    page.vertices.push(vertex);
    page.text += lines;
  }

  /** Each vertex with its rank: 0 for the whole name, 1 for its start or a word's, and 2 for any part. */
  find(typed: string, most: number): Map<number, number> {
    const text = folded(typed);
    const found = new Map<number, number>();
    const needles = { [`\n${text}\n`]: 0, [`\n${text}`]: 1, [` ${text}`]: 1 };
    for (const [needle, rank] of text ? [...Object.entries(needles), [text, 2] as const] : [])
      for (const vertex of this.#first(needle, most))
        if (!found.has(vertex)) found.set(vertex, rank);
    return found;
  }

  #first(needle: string, most: number): number[] {
    const found: number[] = [];
    for (const { text, starts, vertices } of this.#pages) {
      for (let at = text.indexOf(needle); at >= 0 && found.length < most; ) {
        const entry = lastAtMost(starts, at);
        found.push(vertices[entry]);
        at = text.indexOf(needle, starts[entry + 1] ?? text.length);
      }
    }
    return found;
  }
}

function lastAtMost(rising: number[], value: number): number {
  let [low, high] = [0, rising.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
