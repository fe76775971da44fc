import { setImmediate as turn } from "node:timers/promises";
import { HyperfolkError } from "../../base/errors.ts";
import type { Property } from "../graph/content.ts";
import { LINKS } from "../graph/model.ts";
import type { Batching } from "./batching.ts";
import type { Claim } from "./claim.ts";
import type { Difference } from "./difference.ts";
import type { Part } from "./parts.ts";
import { roundsOf } from "./rounds.ts";
import { rowText, UNWIND_TEXT } from "./row-text.ts";
import type { Id, Sort } from "./sorts.ts";

type Change = "created" | "updated" | "deleted";

/** What the writers of one sync share. */
export interface Writing {
  claim: Claim;
  batching: Batching;
  onWritten(sort: Sort, change: Change, count: number): void;
  /** Told of other people's relationships that had to go with a node. */
  onDetached(count: number): void;
}

/** Something that was read back has since been deleted by someone else. */
export class GraphChanged extends HyperfolkError {}

/** Writes differences in batches. A call ends only when none is under way, also after a failure. */
export class PartWriter {
  readonly #writing: Writing;
  readonly #firstLane: number;

  /** It uses two of the claim's lanes. */
  constructor(writing: Writing, firstLane: number) {
    this.#writing = writing;
    this.#firstLane = firstLane;
  }

  /** Vertices must have lost their taggings and their RELATED before. */
  async remove(sort: Sort, ids: Id[]): Promise<void> {
    if (sort.group !== "related") await this.#detach(sort, ids);
    await this.#send(sort, "deleted", "DETACH DELETE x", [ids], (id) => [id]);
  }

  /** Deletes the relationships that others have put on these nodes. One node may have millions. */
  async #detach(sort: Sort, ids: Id[]): Promise<void> {
    const { claim, batching, onDetached } = this.#writing;
    const theirs =
      sort.group === "vertices"
        ? "MATCH (x)-[y]-()"
        : `AND COUNT { (x)--() } > 3 MATCH (x)-[y:!${Object.values(LINKS).join("&!")}]-()`;
    const cypher = `UNWIND $rows AS r ${sort.match} ${theirs}
      WITH DISTINCT y LIMIT toInteger($most) DELETE y RETURN count(*)`;
    const [size, most] = [batching.sizeOf(sort.group), batching.sizeOf("relationships")];
    for (let from = 0; from < ids.length; ) {
      const rows = ids.slice(from, from + size).map((id) => [id]);
      const count = (await claim.write(this.#firstLane, cypher, { rows, most })) as number;
      onDetached(count);
      if (count < most) from += size;
    }
  }

  /** `onRound` is called after each round of creating. */
  async write(part: Part, { changed, missing }: Difference, onRound?: () => void): Promise<void> {
    await this.#send(part, "updated", part.update, [changed], ([index, id]) => [
      ...part.item(index),
      id,
    ]);
    for (const lanes of roundsOf(part.arrange?.(missing) ?? missing, part.slot)) {
      await this.#send(part, "created", part.create, lanes, part.item, part.remember);
      onRound?.();
    }
  }

  /** Sends the lanes side by side. `onId` is told the id of each item. */
  async #send<T>(
    sort: Sort,
    change: Change,
    action: string,
    lanes: (ArrayLike<T> & { slice(from: number, to: number): ArrayLike<T> })[],
    rowOf: (item: T) => Property[],
    onId?: (item: T, id: number) => void,
  ): Promise<void> {
    const { claim, batching, onWritten } = this.#writing;
    // Vertices hold users' own text, and the id of a relationship may be any text.
    const asText = sort.group === "taggings" || (sort.group === "related" && change === "created");
    const start = `${asText ? UNWIND_TEXT : "UNWIND $rows AS r"} ${change === "created" ? "" : sort.match}`;
    const cypher = `${start} ${action} RETURN ${onId ? "collect(id(x))" : "count(*)"}`;
    const commit = async (lane: number, batch: ArrayLike<T>, rows: unknown): Promise<void> => {
      const result = (await claim.write(lane, cypher, { rows })) as number | number[];
      const count = Array.isArray(result) ? result.length : result;
      onWritten(sort, change, count);
      if (count !== batch.length)
        throw new GraphChanged("The graph in Neo4j was changed during the sync.");
      if (Array.isArray(result)) for (const [i, id] of result.entries()) onId?.(batch[i], id);
    };
    const size = batching.sizeOf(sort.group);
    const failures: unknown[] = [];
    await Promise.all(
      lanes.map(async (items, lane) => {
        let previous: Promise<unknown> | undefined;
        for (let from = 0; from < items.length; from += size) {
          // Each batch is packed while the server works on the one before.
          const batch = items.slice(from, from + size);
          const rows = asText ? rowText(batch, rowOf) : Array.from(batch, rowOf);
          await previous;
          if (failures.length > 0) return;
          previous = commit(this.#firstLane + lane, batch, rows).catch((error) =>
            failures.push(error),
          );
          await turn();
        }
        await previous;
      }),
    );
    if (failures.length > 0) throw failures[0];
  }
}
