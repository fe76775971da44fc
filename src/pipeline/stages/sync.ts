import { existsSync, rmSync } from "node:fs";
import { InputError } from "../../errors.ts";
import { measureVertices } from "../../graph/content.ts";
import { buildEmbedded, embeddedFile, embeddedFolder } from "../../graph/embedded/build.ts";
import type { Changes } from "../../graph/neo4j/reconcile.ts";
import { requireNeo4j } from "../../graph/neo4j/settings.ts";
import type { RelatedEdges, RelatedSet } from "../../graph/related.ts";
import { RelatedSearch } from "../../graph/related-search.ts";
import type { Stamp } from "../../graph/source.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { OptionTable } from "../../options/option.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { readSetting, writeSetting } from "../../store/settings.ts";
import { Store } from "../../store/store.ts";
import type { EngineOptions } from "../graph-options.ts";
import { SYNC } from "../graph-options.ts";
import { computeGraph, type GraphPlan, planGraph, readStamp } from "../graph-source.ts";
import { type RelatedOptions, relatedSettings } from "../related-options.ts";

export interface SyncOptions extends EngineOptions, RelatedOptions {
  /** Overwrite the graph of another store. */
  replace?: boolean;
  /** Take the graph, with its indexes, off the server. With `embedded`, delete its folder. */
  remove?: boolean;
  /** Stop after the estimate, and change nothing. */
  dryRun?: boolean;
  /** Called with the graph's estimated size, before anything is written. */
  onEstimate?: (size: GraphSize) => void;
}

export interface GraphSize {
  counts: Counts;
  related: (RelatedSet & { edges: number })[];
}

export interface SyncSummary extends GraphSize {
  /** Neo4j's address, or the embedded graph's file. Null after a dry run, whose sizes are estimates. */
  target: string | null;
  /** What was sent to Neo4j. Null if it was not used. */
  changes: Changes | null;
}

/** Makes Neo4j, or the embedded graph, hold the store's graph, and keeps the RELATED settings. */
export async function sync(store: string, options: SyncOptions = {}): Promise<SyncSummary> {
  resolveOptions(SYNC satisfies OptionTable<SyncOptions>, options);
  const { settings, stamp, changed } = await Store.use(store, options, (opened) =>
    opened.read((db) => {
      const stored = readSetting(db, "related");
      const settings = relatedSettings(stored, options);
      return {
        settings,
        stamp: readStamp(db, settings),
        changed: JSON.stringify(settings) !== JSON.stringify(stored),
      };
    }),
  );
  if (options.remove) return removeGraph(store, stamp, options);
  const plan = async (): Promise<GraphPlan> => {
    const planned = await planGraph(store, options, settings);
    options.onEstimate?.(sizeOf(planned));
    if (changed && !options.dryRun)
      await Store.use(store, options, (opened) =>
        opened.write((db) => writeSetting(db, "related", settings)),
      );
    return planned;
  };

  if (options.dryRun) return { ...sizeOf(await plan()), target: null, changes: null };
  if (options.embedded) {
    const planned = await plan();
    const content = await computeGraph(planned, options);
    const target = embeddedFile(store, content.stamp);
    if (!existsSync(target)) await buildEmbedded(content, target, options);
    return { ...sizeOf(planned, content.related), target, changes: null };
  }

  const server = requireNeo4j(options.neo4j);
  const replace = options.replace ?? false;
  const { checkServer, syncNeo4j } = await import("../../graph/neo4j/sync.ts");
  await checkServer(server, stamp, replace, options);
  const planned = await plan();
  const nodes = await measureVertices(planned.source, options);
  const search = new RelatedSearch(planned.source, planned.sets);
  const changes = await syncNeo4j(server, { nodes, search }, replace, options);
  return { ...sizeOf(planned, await search.finish(options)), target: server.uri, changes };
}

async function removeGraph(
  store: string,
  stamp: Stamp,
  options: SyncOptions,
): Promise<SyncSummary> {
  if (options.dryRun) throw new InputError("--remove has no dry run. Leave out one of the two.");
  const nothing = { counts: { taggings: 0, user: 0, resource: 0, tag: 0 }, related: [] };
  if (options.embedded) {
    rmSync(embeddedFolder(store), { recursive: true, force: true });
    return { ...nothing, target: embeddedFolder(store), changes: null };
  }
  const server = requireNeo4j(options.neo4j);
  const { removeFromNeo4j } = await import("../../graph/neo4j/sync.ts");
  const changes = await removeFromNeo4j(server, stamp, options.replace ?? false, options);
  return { ...nothing, target: server.uri, changes };
}

function sizeOf({ source, sets }: GraphPlan, found?: RelatedEdges[]): GraphSize {
  return {
    counts: source.raw.counts,
    related: sets.map(({ onto, via, variant, validation, estimate }, i) => ({
      onto,
      via,
      variant,
      edges: found?.[i].targets.length ?? estimate,
      ...(validation && { validation }),
    })),
  };
}
