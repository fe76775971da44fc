import type { StoreOptions } from "../../options/common.ts";
import { buildEmbedded } from "../embedded/build.ts";
import { withGraphParts } from "./compute-parts.ts";
import type { GraphContent } from "./content.ts";
import { type GraphPlan, isSmall, readGraphSource } from "./read-source.ts";
import { planRelated } from "./related.ts";

export function computeGraph(
  store: string,
  plan: GraphPlan,
  options: StoreOptions,
): Promise<GraphContent> {
  return withGraphParts(store, plan, options, async ({ nodes, related }) => ({
    ...nodes,
    related: await related(),
  }));
}

/**
 * Builds the embedded graph of the store as it is now, and gives its file. RELATED takes most
 * of the time, so a large graph gets it only when it is needed.
 */
export async function buildEmbeddedGraph(
  store: string,
  needsRelated: boolean,
  options: StoreOptions,
): Promise<string> {
  const { source, settings } = await readGraphSource(store, options);
  const isWhole = needsRelated || isSmall(source) || settings.projections?.length === 0;
  const sets = isWhole ? await planRelated(source, settings, options) : [];
  const content = await computeGraph(store, { source, sets }, options);
  return buildEmbedded(store, content, isWhole ? "whole" : "bare", options);
}
