import type { Element } from "../../cypher/patterns.ts";
import type { Piece } from "../../cypher/pieces.ts";
import { ADDED_NAME } from "../protocol.ts";

/** Any name, as Cypher. */
export function backticked(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** Gives variables to the nodes and relationships of one query that have none. */
export class Names {
  readonly #made = new Map<Piece, string>();

  get hasMadeAny(): boolean {
    return this.#made.size > 0;
  }

  /** The element's variable, as Cypher. */
  of({ variable, piece }: Element): string {
    if (variable !== undefined) return backticked(variable);
    const name = this.#made.get(piece) ?? `${ADDED_NAME}${this.#made.size}`;
    if (piece.end) piece.first = name;
    else piece.after = `[${name}]`;
    this.#made.set(piece, name);
    return name;
  }
}
