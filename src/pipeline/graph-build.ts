import type { GraphContent } from "../graph/content.ts";
import { buildEmbedded } from "../graph/embedded/build.ts";
import { planRelated } from "../graph/related.ts";
import type { StoreOptions } from "../options/common.ts";
import { withGraphParts } from "./graph-parts.ts";
import { type GraphPlan, isSmall, readGraphSource } from "./graph-source.ts";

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
