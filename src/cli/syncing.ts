import { errorMessage, HyperfolkError } from "../base/errors.ts";
import type { Listeners } from "../base/progress.ts";
import { table } from "../base/text/layout.ts";
import { counted, whole } from "../base/text/wording.ts";
import { projectionName } from "../hypergraph/kinds.ts";
import { requireNeo4j } from "../query/neo4j/settings.ts";
import type { GraphSize, SyncSummary } from "../query/sync.ts";
import { present, print, say } from "./terminal.ts";

function describeSize({ counts, related }: GraphSize, about: string): string {
  const nodes = counts.taggings + counts.user + counts.resource + counts.tag;
  const edges = related.reduce((sum, set) => sum + set.edges, 0);
  return `${counted(nodes, "node")}, ${whole(3 * counts.taggings)} links of taggings and ${about}${whole(edges)} RELATED`;
}

export const syncListeners = {
  onEstimate(size: GraphSize): void {
    const sets = size.related.map(
      (set) => `\n  ${projectionName(set)}, ${set.variant}: about ${whole(set.edges)}`,
    );
    say(`The graph will have ${describeSize(size, "about ")}.${sets.join("")}`);
  },
};

export function describeSync({ target, changes, ...size }: SyncSummary): string {
  if (target === null) return "Nothing was changed.";
  const holds =
    size.counts.taggings === 0
      ? `${target} holds no graph of hyperfolk's now.`
      : `${target} holds ${describeSize(size, "")}.`;
  const rows = Object.entries(changes ?? {}).map(([group, counts]) => [
    group,
    ...Object.values(counts).map(whole),
  ]);
  if (changes === null) return holds;
  if (rows.every((row) => row.slice(1).every((count) => count === "0")))
    return `Nothing had changed. ${holds}`;
  return `${table([["", "created", "updated", "deleted"], ...rows])}\n${holds}`;
}

/** As `present`, and then syncs the store if `--sync` asks for it. */
export async function presentAndSync<T extends object>(
  flags: { json?: boolean; sync?: boolean; wait?: number },
  work: (listeners: Listeners) => Promise<T>,
  describe: (result: T) => string,
  storeOf: (result: T) => string,
): Promise<void> {
  if (!flags.sync) return present(flags, work, describe);
  requireNeo4j();
  const { sync } = await import("../query/sync.ts");
  const both = async (listeners: Listeners): Promise<T & { sync: SyncSummary }> => {
    const result = await work(listeners);
    if (!flags.json) print(`${describe(result)}\n`);
    // Only `wait` is passed on: the --replace of a load must not overwrite another store's graph.
    const summary = await sync(storeOf(result), {
      wait: flags.wait,
      ...listeners,
      ...syncListeners,
    }).catch((cause) => {
      throw new HyperfolkError(
        `The taggings are stored, but were not synced. ${errorMessage(cause)}`,
        { cause },
      );
    });
    return { ...result, sync: summary };
  };
  return present(flags, both, (result) => describeSync(result.sync));
}
