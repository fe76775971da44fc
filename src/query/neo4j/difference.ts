import { countFlags } from "../../hypergraph/hypergraph.ts";
import type { Connection } from "./connection.ts";
import type { Part } from "./parts.ts";
import type { Id } from "./sorts.ts";

/** How Neo4j differs from one part of the graph. */
export interface Difference {
  missing: Int32Array;
  changed: [index: number, id: Id][];
  staleIds: Id[];
}

/** Reads a part back from Neo4j. `onSame` is called for each item that is as it should be. */
export async function differenceOf(
  connection: Connection,
  part: Part,
  onSame: () => void,
): Promise<Difference> {
  const present = new Uint8Array(part.size);
  const changed: Difference["changed"] = [];
  const staleIds: Id[] = [];
  const session = connection.session("READ");
  try {
    await new Promise((onCompleted, onError) => {
      session.run(`${part.all} RETURN ${part.id}, ${part.values}`).subscribe({
        onCompleted,
        onError,
        onNext(record) {
          const [id, values] = [record.get(0), record.get(1)];
          const index = part.locate(values);
          if (index < 0 || present[index]) return void staleIds.push(id);
          present[index] = 1;
          part.remember?.(index, id);
          if (part.item(index).every((value, i) => value === values[i])) onSame();
          else changed.push([index, id]);
        },
      });
    });
    return { missing: absent(present), changed, staleIds };
  } finally {
    await session.close().catch(() => {});
  }
}

function absent(present: Uint8Array): Int32Array {
  const indexes = new Int32Array(present.length - countFlags(present));
  for (let index = 0, next = 0; index < present.length; index++)
    if (!present[index]) indexes[next++] = index;
  return indexes;
}
