import type { Database } from "better-sqlite3";
import { digestOf } from "../../base/digest.ts";
import type { RelatedSettings } from "../../measure/edges/settings.ts";
import type { StoreOptions } from "../../options/common.ts";
import { readIdentity } from "../../store/identity.ts";
import { readSetting } from "../../store/settings.ts";
import { Store } from "../../store/store.ts";
import { Stored } from "../../view/stored.ts";
import { GRAPH_VERSION } from "./model.ts";
import { type PlannedSet, planRelated } from "./related.ts";
import type { GraphSource, Stamp } from "./source.ts";

/** With fewer taggings, a whole graph is made in about the time that threads would take to start. */
const FEWEST_OF_LARGE = 50_000;

export function isSmall({ raw }: GraphSource): boolean {
  return raw.counts.taggings < FEWEST_OF_LARGE;
}

/** Takes no time, whatever the store's size. */
export function readStamp(db: Database, related = readSetting(db, "related")): Stamp {
  const { storeId, revision } = readIdentity(db);
  const basis = [GRAPH_VERSION, revision, readSetting(db, "pruning"), related];
  return { storeId, fingerprint: digestOf(basis).slice(0, 32) };
}

export interface GraphPlan {
  source: GraphSource;
  sets: PlannedSet[];
}

/** Reads the store and sizes the graph, by the stored settings unless others are given. */
export async function planGraph(
  store: string,
  options: StoreOptions,
  related?: RelatedSettings,
): Promise<GraphPlan> {
  const { source, settings } = await readGraphSource(store, options, related);
  return { source, sets: await planRelated(source, settings, options) };
}

export function readGraphSource(
  store: string,
  options: StoreOptions,
  related?: RelatedSettings,
): Promise<{ source: GraphSource; settings: RelatedSettings }> {
  return Store.use(store, options, (opened) =>
    opened.read(async (db) => {
      const settings = related ?? readSetting(db, "related");
      const stored = await Stored.readAll(db, { ...options, seed: undefined });
      const { graph: raw, keyHashes } = await stored.keyed();
      const source: GraphSource = {
        stamp: readStamp(db, settings),
        raw,
        pruned: await stored.pruned(),
        times: await stored.times(),
        vertices: await stored.allVertices(),
        keyHashes,
        seed: stored.pruning.seed,
      };
      return { source, settings };
    }),
  );
}
