import { LIMITS } from "../limits.ts";
import type { Spell } from "./cells.ts";
import type { Column } from "./columns.ts";
import type { Page } from "./decode.ts";

type Pages = Iterator<Page & { isDictionary: boolean }>;

/** Gives the cells of one column of a row group, row by row. It holds one page and the dictionary. */
export class Cursor {
  readonly #pages: Pages;
  readonly #column: Column;
  readonly #spell: Spell;
  #dictionary: string[] = [];
  #page: Page | undefined;
  #entry = 0;
  #value = 0;

  constructor(pages: Pages, column: Column, spell: Spell) {
    this.#pages = pages;
    this.#column = column;
    this.#spell = spell;
  }

  /** "" for null. A list comes as JSON, flattened and without its nulls. */
  next(): string {
    if (this.#column.lists === 0) return this.#take();
    let items = "";
    do {
      const item = this.#take();
      if (item !== "") items += `${items && ","}${JSON.stringify(item)}`;
      // The reader of the row then refuses it.
      if (items.length > LIMITS.record) return items;
    } while (this.#current()?.repetitions[this.#entry]);
    return `[${items}]`;
  }

  /** To be called after the last row. */
  finish(): void {
    if (this.#current()) throw new Error("it has more values than the file has rows");
  }

  #take(): string {
    const page = this.#current();
    if (!page) throw new Error("it has fewer values than the file has rows");
    const { definedAt } = this.#column;
    const entry = this.#entry++;
    if (definedAt > 0 && page.definitions[entry] !== definedAt) return "";
    const value = page.values[this.#value++];
    const cell = page.indexed ? this.#dictionary[value as number] : this.#spell(value);
    if (cell === undefined) throw new Error("a value is missing from its dictionary");
    return cell;
  }

  /** The page that has the next entry, if there is one. */
  #current(): Page | undefined {
    while (!this.#page || this.#entry === this.#page.length) {
      const { done, value: page } = this.#pages.next();
      if (done) return undefined;
      if (page.isDictionary) {
        this.#dictionary = Array.from(page.values, (value) => this.#spell(value));
      } else {
        this.#page = page;
        this.#entry = 0;
        this.#value = 0;
      }
    }
    return this.#page;
  }
}
