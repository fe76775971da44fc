// Rails lets one column of ids point into several tables, and names the table beside it. In
// acts-as-taggable-on, the post 1 and the photo 1 both have the `taggable_id` 1.
import { quoted } from "../../../base/text/wording.ts";
import { wholeNumberOf } from "../ids/numbers.ts";
import { isMarker } from "../missing.ts";
import type { ChosenColumns } from "./columns-option.ts";
import { headerWord } from "./headers.ts";
import type { Shape } from "./shape.ts";

const OWNERS = { user: "tagger", resource: "taggable" };

export interface TypedKeys {
  /** The column of types, where the keys take them up. */
  column?: number;
  /** The key in a row, before any escaping is undone. */
  keyIn(fields: string[]): string;
  doubt?: string;
}

/** The keys of a kind: `Post:1` where a column gives types, and else the cell as it is. */
export function typedKeys(
  kind: keyof typeof OWNERS,
  { header = [], columns, sample }: Shape,
  { roles }: ChosenColumns,
): TypedKeys {
  const ids = columns[kind];
  const plain = { keyIn: (fields: string[]): string => fields[ids] };
  const words = header.map(headerWord);
  const column = words[ids] === `${OWNERS[kind]}id` ? words.indexOf(`${OWNERS[kind]}type`) : -1;
  if (column < 0) return plain;
  if (kind in roles) {
    const types = new Set(
      sample.map((fields) => fields[column]).filter((type) => type && !isMarker(type)),
    );
    const doubt = `${kind}s with the same id but another ${quoted(header[column])} were taken for one. To keep them apart, leave the ${kind} out of --columns.`;
    return types.size > 1 ? { ...plain, doubt } : plain;
  }
  return {
    column,
    keyIn(fields) {
      const [type, id] = [fields[column].trim(), fields[ids].trim()];
      if (id === "" || type === "" || type === "User" || isMarker(type)) return id;
      return isMarker(id) ? "" : `${type}:${wholeNumberOf(id) ?? id}`;
    },
  };
}
