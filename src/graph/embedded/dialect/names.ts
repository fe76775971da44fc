import type { Element } from "../../cypher/patterns.ts";
import { ADDED_NAME } from "../protocol.ts";

/** Gives variables to the nodes and relationships of one query that have none. */
export class Names {
  #made = 0;

  get hasMadeAny(): boolean {
    return this.#made > 0;
  }

  /** The element's variable, as Cypher. */
  of(element: Element): string {
    if (element.variable === undefined) {
      element.variable = `${ADDED_NAME}${++this.#made}`;
      if (element.piece.end) element.piece.first = element.variable;
      else element.piece.after += `[${element.variable}]`;
    }
    return `\`${element.variable.replaceAll("`", "``")}\``;
  }
}
