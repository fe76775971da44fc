import { HyperfolkError } from "../../errors.ts";
import { countFlags } from "../../hypergraph/hypergraph.ts";
import { type Listeners, progressEvery } from "../../progress.ts";
import type { GraphContent } from "../content.ts";
import type { Claim } from "./claim.ts";
import type { Connection } from "./connection.ts";
import { graphParts, type Part } from "./parts.ts";
import { roundsOf } from "./rounds.ts";

/** Items in one transaction, whose size the server's heap limits. */
const BATCH_SIZE = 5000;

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
    lane: number,
    rows: unknown[],
  ): Promise<number[]> => {
    const result = (await claim.write(lane, statementFor(part, change), { rows })) as
      | number
      | number[];
    const count = Array.isArray(result) ? result.length : result;
    changes[part.group][change] += count;
    if (count !== rows.length)
      throw new GraphChanged("The graph in Neo4j was changed during the sync.");
    done += count;
    listeners.onProgress?.({ stage: "Syncing", done, total });
    return Array.isArray(result) ? result : [];
  };

  for (const { part, staleIds } of differences.toReversed()) {
    await inBatches([staleIds], (ids) => send(part, "deleted", 0, ids));
  }
  for (const { part, present, changed } of differences) {
    await inBatches([changed], (batch) =>
      send(
        part,
        "updated",
        0,
        batch.map(([index, id]) => [id, part.item(index)]),
      ),
    );
    const missing = absent(present);
    for (const lanes of roundsOf(part.arrange?.(missing) ?? missing, part.slot)) {
      await inBatches(lanes, async (batch, lane) => {
        const ids = await send(part, "created", lane, batch.map(part.item));
        for (const [i, id] of ids.entries()) part.remember?.(batch[i], id);
      });
    }
  }
}

/** Each returns the number of items that it has dealt with, or their ids. */
function statementFor(
  { match, create, update, remember }: Part,
  change: keyof ChangeCounts,
): string {
  switch (change) {
    case "created":
      return `UNWIND $rows AS r ${create} RETURN ${remember ? "collect(id(x))" : "count(*)"}`;
    case "updated":
      return `UNWIND $rows AS row WITH row[0] AS id, row[1] AS r ${match} ${update} RETURN count(*)`;
    case "deleted":
      return `UNWIND $rows AS id ${match} DETACH DELETE x RETURN count(*)`;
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

function absent(present: Uint8Array): Int32Array {
  const indexes = new Int32Array(present.length - countFlags(present));
  for (let index = 0, next = 0; index < present.length; index++)
    if (!present[index]) indexes[next++] = index;
  return indexes;
}

/** Sends the lanes side by side. It ends only when no batch is under way, also after a failure. */
async function inBatches<T>(
  lanes: { length: number; slice(from: number, to: number): Iterable<T> }[],
  send: (batch: T[], lane: number) => Promise<unknown>,
): Promise<void> {
  const failures: unknown[] = [];
  await Promise.all(
    lanes.map(async (items, lane) => {
      for (let from = 0; from < items.length && failures.length === 0; from += BATCH_SIZE) {
        await send([...items.slice(from, from + BATCH_SIZE)], lane).catch((error) =>
          failures.push(error),
        );
      }
    }),
  );
  if (failures.length > 0) throw failures[0];
}
