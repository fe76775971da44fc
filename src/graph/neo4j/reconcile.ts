import { HyperfolkError } from "../../errors.ts";
import { countFlags } from "../../hypergraph/hypergraph.ts";
import { type Listeners, progressEvery } from "../../progress.ts";
import type { GraphContent } from "../content.ts";
import type { Connection } from "./connection.ts";
import type { Claim } from "./marker.ts";
import { graphParts, type Part } from "./parts.ts";

/** Items in one transaction, whose size the server's heap limits. */
const BATCH_SIZE = 10_000;

/** While the server works on one batch, the next is packed and sent, and waits for the claim's lock. */
const IN_FLIGHT = 2;

export interface ChangeCounts {
  created: number;
  updated: number;
  deleted: number;
}

export type Changes = Record<Part["group"], ChangeCounts>;

export function noChanges(): Changes {
  const none = (): ChangeCounts => ({ created: 0, updated: 0, deleted: 0 });
  return { vertices: none(), taggings: none(), related: none() };
}

/** Something that was read back has since been deleted by someone else. */
export class GraphChanged extends HyperfolkError {}

/** How Neo4j differs from one part of the graph. */
interface Difference {
  part: Part;
  present: Uint8Array;
  changed: [index: number, id: number][];
  staleIds: number[];
}

/**
 * Reads back what Neo4j holds, and writes only the difference, adding it to `changes`. No record of
 * earlier syncs is kept, so it mends an interrupted or hand-edited graph like any other. Knowing what
 * is absent also lets it CREATE where MERGE would search the relationships of each hub.
 */
export async function reconcile(
  connection: Connection,
  claim: Claim,
  content: GraphContent,
  changes: Changes,
  listeners: Listeners,
): Promise<void> {
  const parts = graphParts(content);
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  const onRead = progressEvery(BATCH_SIZE, "Comparing", size, listeners);
  let read = 0;
  const differences: Difference[] = [];
  for (const part of parts) differences.push(await compare(connection, part, () => onRead(++read)));

  const total = differences.reduce(
    (sum, { present, changed, staleIds }) =>
      sum + present.length - countFlags(present) + changed.length + staleIds.length,
    0,
  );
  let done = 0;
  const send = async (
    part: Part,
    change: keyof ChangeCounts,
    cypher: string,
    rows: unknown[],
  ): Promise<number[]> => {
    const result = (await claim.write(cypher, { rows })) as number | number[];
    const count = Array.isArray(result) ? result.length : result;
    changes[part.group][change] += count;
    if (count !== rows.length)
      throw new GraphChanged("The graph in Neo4j was changed during the sync.");
    done += count;
    listeners.onProgress?.({ stage: "Syncing", done, total });
    return Array.isArray(result) ? result : [];
  };

  for (const { part, staleIds } of differences.toReversed()) {
    const cypher = `UNWIND $rows AS id ${part.match} DETACH DELETE x RETURN count(*)`;
    await inBatches(staleIds, (ids) => send(part, "deleted", cypher, ids));
  }
  for (const { part, present, changed } of differences) {
    const update = `UNWIND $rows AS row WITH row[0] AS id, row[1] AS r ${part.match} ${part.update} RETURN count(*)`;
    await inBatches(changed, (batch) =>
      send(
        part,
        "updated",
        update,
        batch.map(([index, id]) => [id, part.item(index)]),
      ),
    );
    const create = `UNWIND $rows AS r ${part.create} RETURN ${part.remember ? "collect(id(x))" : "count(*)"}`;
    await inBatches(absent(present), async (batch) => {
      const ids = await send(part, "created", create, batch.map(part.item));
      for (const [i, id] of ids.entries()) part.remember?.(batch[i], id);
    });
  }
}

async function compare(
  connection: Connection,
  part: Part,
  onItem: () => void,
): Promise<Difference> {
  const difference: Difference = {
    part,
    present: new Uint8Array(part.size),
    changed: [],
    staleIds: [],
  };
  const session = connection.session("READ");
  try {
    await new Promise((onCompleted, onError) => {
      session.run(part.read).subscribe({
        onCompleted,
        onError,
        onNext(record) {
          const [id, values] = [record.get(0), record.get(1)];
          const index = part.locate(values);
          onItem();
          if (index < 0 || difference.present[index]) return void difference.staleIds.push(id);
          difference.present[index] = 1;
          part.remember?.(index, id);
          if (part.item(index).some((value, i) => value !== values[i]))
            difference.changed.push([index, id]);
        },
      });
    });
    return difference;
  } finally {
    await session.close().catch(() => {});
  }
}

function* absent(present: Uint8Array): Generator<number> {
  for (let index = 0; index < present.length; index++) if (!present[index]) yield index;
}

/** Ends only when no batch is under way any more, also after a failure. */
async function inBatches<T>(
  items: Iterable<T>,
  send: (batch: T[]) => Promise<unknown>,
): Promise<void> {
  const iterator = items[Symbol.iterator]();
  const failures: unknown[] = [];
  const lane = async (): Promise<void> => {
    while (failures.length === 0) {
      const batch: T[] = [];
      for (let next = iterator.next(); !next.done; next = iterator.next()) {
        if (batch.push(next.value) === BATCH_SIZE) break;
      }
      if (batch.length === 0) return;
      await send(batch).catch((error) => failures.push(error));
    }
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, lane));
  if (failures.length > 0) throw failures[0];
}
