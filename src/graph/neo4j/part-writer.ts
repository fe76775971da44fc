import { setImmediate as turn } from "node:timers/promises";
import { HyperfolkError } from "../../errors.ts";
import type { Property } from "../content.ts";
import type { Claim } from "./claim.ts";
import type { Difference } from "./difference.ts";
import type { Part } from "./parts.ts";
import { roundsOf } from "./rounds.ts";
import { rowText, UNWIND_TEXT } from "./row-text.ts";

/**
 * Items in one transaction, which pays once for each node that it links. So larger ones are faster,
 * until they burden the server's heap.
 */
const BATCH_SIZES = { vertices: 5000, taggings: 5000, related: 12_000 };

type Change = "created" | "updated" | "deleted";

type OnWritten = (part: Part, change: Change, count: number) => void;

/** Something that was read back has since been deleted by someone else. */
export class GraphChanged extends HyperfolkError {}

/** Writes differences in batches. A call ends only when none is under way, also after a failure. */
export class PartWriter {
  readonly #claim: Claim;
  readonly #firstLane: number;
  readonly #onWritten: OnWritten;

  /** It uses two of the claim's lanes. */
  constructor(claim: Claim, firstLane: number, onWritten: OnWritten) {
    this.#claim = claim;
    this.#firstLane = firstLane;
    this.#onWritten = onWritten;
  }

  remove(part: Part, { staleIds }: Difference): Promise<void> {
    return this.#send(part, "deleted", [staleIds], (id) => [id]);
  }

  /** `onRound` is called after each round of creating. */
  async write(part: Part, { changed, missing }: Difference, onRound?: () => void): Promise<void> {
    await this.#send(part, "updated", [changed], ([index, id]) => [...part.item(index), id]);
    for (const lanes of roundsOf(part.arrange?.(missing) ?? missing, part.slot)) {
      await this.#send(part, "created", lanes, part.item, part.remember);
      onRound?.();
    }
  }

  /** Sends the lanes side by side. `onId` is told the id of each item. */
  async #send<T>(
    part: Part,
    change: Change,
    lanes: (ArrayLike<T> & { slice(from: number, to: number): ArrayLike<T> })[],
    rowOf: (item: T) => Property[],
    onId?: (item: T, id: number) => void,
  ): Promise<void> {
    const cypher = `${statementFor(part, change)} RETURN ${onId ? "collect(id(x))" : "count(*)"}`;
    const commit = async (lane: number, batch: ArrayLike<T>, rows: unknown): Promise<void> => {
      const result = (await this.#claim.write(lane, cypher, { rows })) as number | number[];
      const count = Array.isArray(result) ? result.length : result;
      this.#onWritten(part, change, count);
      if (count !== batch.length)
        throw new GraphChanged("The graph in Neo4j was changed during the sync.");
      if (Array.isArray(result)) for (const [i, id] of result.entries()) onId?.(batch[i], id);
    };
    const size = BATCH_SIZES[part.group];
    const failures: unknown[] = [];
    await Promise.all(
      lanes.map(async (items, lane) => {
        let previous: Promise<unknown> | undefined;
        for (let from = 0; from < items.length; from += size) {
          // Each batch is packed while the server works on the one before.
          const batch = items.slice(from, from + size);
          const rows = asText(part) ? rowText(batch, rowOf) : Array.from(batch, rowOf);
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

/** Only vertices hold users' own text. */
function asText({ group }: Part): boolean {
  return group !== "vertices";
}

function statementFor(part: Part, change: Change): string {
  const rows = asText(part) ? UNWIND_TEXT : "UNWIND $rows AS r";
  const actions = {
    created: part.create,
    updated: `${part.match} ${part.update}`,
    deleted: `${part.match} DETACH DELETE x`,
  };
  return `${rows} ${actions[change]}`;
}
