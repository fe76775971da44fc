import type { Listeners } from "../../base/progress.ts";
import type { GraphNodes } from "../graph/content.ts";
import type { RelatedEdges } from "../graph/related.ts";
import type { Connection } from "./connection.ts";
import { type Difference, differenceOf } from "./difference.ts";
import { PartWriter, type Writing } from "./part-writer.ts";
import { graphParts, type Part } from "./parts.ts";

const ITEMS_PER_PROGRESS = 5000;

/** RELATED is searched for while the nodes are on their way. */
export interface WantedGraph {
  nodes: GraphNodes;
  related(): Promise<RelatedEdges[]>;
  /** The number of RELATED, roughly. */
  estimate: number;
}

/**
 * Reads back what Neo4j holds, and writes only the difference. No record of
 * earlier syncs is kept, so it mends an interrupted or hand-edited graph like any other. Knowing what
 * is absent also lets it CREATE where MERGE would search the relationships of each hub.
 */
export async function reconcile(
  connection: Connection,
  writing: Writing,
  wanted: WantedGraph,
  listeners: Listeners,
): Promise<void> {
  const { vertices, taggings, relatedOf } = graphParts(wanted.nodes);
  const nodeCount = sizeOf([...vertices, taggings]);
  let total = nodeCount + wanted.estimate;
  let done = 0;
  const report = (): void => listeners.onProgress?.({ stage: "Syncing", done, total });
  const onSame = (): void => {
    if (++done % ITEMS_PER_PROGRESS === 0) report();
  };

  const onWritten: Writing["onWritten"] = (sort, change, count) => {
    writing.onWritten(sort, change, count);
    if (change !== "deleted") done += count;
    report();
  };
  const writerOn = (firstLane: number): PartWriter =>
    new PartWriter({ ...writing, onWritten }, firstLane);
  const mend = async (part: Part, writer: PartWriter, onRound?: () => void): Promise<void> => {
    const difference = await differenceOf(connection, part, onSame);
    await writer.remove(part, difference.staleIds);
    await writer.write(part, difference, onRound);
  };

  const writer = writerOn(0);
  const differences = new Map<Part, Difference>();
  for (const part of vertices) {
    const difference = await differenceOf(connection, part, onSame);
    differences.set(part, difference);
    await writer.write(part, difference);
  }
  await mend(taggings, writer);
  const related = relatedOf(await wanted.related());
  total = nodeCount + sizeOf(related);
  // The kinds share no node. Each starts when the one before is down to one lane.
  await staggered(
    related.toSorted((a, b) => b.size - a.size),
    (part, index, startNext) => mend(part, writerOn(2 * index), startNext),
  );
  // Last, when their links have gone in batches: a hub's would not fit in one transaction.
  for (const [part, difference] of differences) await writer.remove(part, difference.staleIds);
}

/** Starts the work on each item when that on the one before allows. It ends only when all have. */
async function staggered<T>(
  items: T[],
  work: (item: T, index: number, startNext: () => void) => Promise<void>,
): Promise<void> {
  const started: Promise<unknown>[] = [];
  const failures: unknown[] = [];
  for (const [index, item] of items.entries()) {
    if (failures.length > 0) break;
    await new Promise<void>((startNext) => {
      const ended = work(item, index, startNext).catch((error) => failures.push(error));
      started.push(ended.finally(startNext));
    });
  }
  await Promise.all(started);
  if (failures.length > 0) throw failures[0];
}

function sizeOf(parts: Part[]): number {
  return parts.reduce((sum, { size }) => sum + size, 0);
}
