import { existsSync, readFileSync, rmSync } from "node:fs";
import { InputError } from "../base/errors.ts";
import { writeAtomically } from "../base/files/atomic-file.ts";
import type { Counts } from "../hypergraph/hypergraph.ts";
import type { OptionTable } from "../options/option.ts";
import { resolveOptions } from "../options/resolve.ts";
import { readSetting, writeSetting } from "../store/settings.ts";
import { Store } from "../store/store.ts";
import { buildEmbedded, embeddedFile, embeddedFolder } from "./embedded/build.ts";
import { computeGraph } from "./graph/build.ts";
import { withGraphParts } from "./graph/compute-parts.ts";
import { type GraphPlan, planGraph, readStamp } from "./graph/read-source.ts";
import type { RelatedEdges, RelatedSet } from "./graph/related.ts";
import type { Stamp } from "./graph/source.ts";
import { type Changes, noChanges } from "./neo4j/changes.ts";
import { requireNeo4j } from "./neo4j/settings.ts";
import type { EngineOptions } from "./options.ts";
import { SYNC } from "./options.ts";
import { type RelatedOptions, relatedSettings } from "./related-options.ts";

export interface SyncOptions extends EngineOptions, RelatedOptions {
  /** Overwrite the graph of another store. This store's is compared in full, even if it seems untouched. */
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
  const announce = async (size: GraphSize): Promise<GraphSize> => {
    options.onEstimate?.(size);
    if (changed && !options.dryRun)
      await Store.use(store, options, (opened) =>
        opened.write((db) => writeSetting(db, "related", settings)),
      );
    return size;
  };
  const plan = async (): Promise<GraphPlan> => {
    const planned = await planGraph(store, options, settings);
    await announce(sizeOf(planned));
    return planned;
  };

  if (options.dryRun) return { ...sizeOf(await plan()), target: null, changes: null };
  if (options.embedded) {
    const file = embeddedFile(store, stamp);
    if (existsSync(file) && existsSync(sizeFileOf(file))) {
      const size = await announce(JSON.parse(readFileSync(sizeFileOf(file), "utf8")));
      return { ...size, target: file, changes: null };
    }
    const planned = await plan();
    const content = await computeGraph(store, planned, options);
    const target = await buildEmbedded(store, content, "whole", options);
    const size = sizeOf(planned, content.related);
    // Without the note, as in a folder that is read-only, the next sync only takes longer.
    await writeAtomically(sizeFileOf(target), JSON.stringify(size)).catch(() => {});
    return { ...size, target, changes: null };
  }

  const server = requireNeo4j(options.neo4j);
  const replace = options.replace ?? false;
  const { checkServer, syncNeo4j } = await import("./neo4j/sync.ts");
  const known = await checkServer(server, stamp, replace, options);
  if (known)
    return { ...(await announce(JSON.parse(known))), target: server.uri, changes: noChanges() };
  const planned = await plan();
  return withGraphParts(store, planned, options, async (parts) => {
    let found: Promise<RelatedEdges[]> | undefined;
    const related = (): Promise<RelatedEdges[]> => {
      found ??= parts.related();
      return found;
    };
    const size = async (): Promise<string> => JSON.stringify(sizeOf(planned, await related()));
    const estimate = planned.sets.reduce((sum, set) => sum + set.estimate, 0);
    const wanted = { nodes: parts.nodes, related, estimate, size };
    const changes = await syncNeo4j(server, wanted, replace, options);
    return { ...sizeOf(planned, await related()), target: server.uri, changes };
  });
}

/** Where a sync notes the `GraphSize` of an embedded graph, for the next one. */
const sizeFileOf = (graph: string): string => `${graph}.json`;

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
  const { removeFromNeo4j } = await import("./neo4j/sync.ts");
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
