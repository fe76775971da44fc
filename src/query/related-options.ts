import { InputError } from "../base/errors.ts";
import { quoted } from "../base/text/wording.ts";
import { PROJECTIONS, type ProjectionSpec } from "../hypergraph/kinds.ts";
import {
  DEFAULT_FDR,
  type EdgeNull,
  type RelatedSettings,
  type Weight,
} from "../measure/edges/settings.ts";
import { requireSignificant } from "../options/edges.ts";
import { VARIANTS, type VariantName } from "../prune/rules.ts";

/** Which edges a graph holds as RELATED. An option that is left out keeps its value from the last sync. */
export interface RelatedOptions {
  /** Projections written "ONTO:VIA", such as "tag:resource" or "user:resource,tag"; or "all", "none" or "default". */
  related?: string[];
  /** Default only "raw". */
  variants?: VariantName[];
  /** Neighbours for each vertex. Default 10. */
  topK?: number;
  /** Default 1. */
  minShared?: number;
  /** What makes a neighbour strong. Default "shared". */
  weight?: Weight;
  /** Only neighbours that share more than chance allows. Default false. */
  significant?: boolean;
  /** The false discovery rate of `significant`. Default 0.05. */
  fdr?: number;
  /** The test of `significant`. Default "habits", which leaves "degrees" to the projections with users. */
  null?: EdgeNull;
}

export function relatedSettings(stored: RelatedSettings, options: RelatedOptions): RelatedSettings {
  const { related, variants, significant = stored.fdr !== undefined } = options;
  requireSignificant(significant, options);
  return {
    weight: options.weight ?? stored.weight,
    minShared: options.minShared ?? stored.minShared,
    topK: options.topK ?? stored.topK,
    projections: related ? parseProjections(related) : stored.projections,
    variants: variants ? VARIANTS.filter((variant) => variants.includes(variant)) : stored.variants,
    ...(significant && { fdr: options.fdr ?? stored.fdr ?? DEFAULT_FDR }),
    ...(significant && (options.null ?? stored.null) === "degrees" && { null: "degrees" }),
  };
}

function parseProjections(words: string[]): ProjectionSpec[] | null {
  const [only] = words.length === 1 ? words : [];
  if (only === "default") return null;
  if (only === "none") return [];
  if (only === "all") return [...PROJECTIONS];
  const chosen = words.map((word) => {
    const [onto, via = ""] = word.split(/:(.*)/);
    const sorted = String(via.split(",").sort());
    const found = PROJECTIONS.find(
      (spec) => spec.onto === onto && String(spec.via.toSorted()) === sorted,
    );
    if (found) return found;
    throw new InputError(
      `--related ${quoted(word)} is not a projection. Write ONTO:VIA, as in tag:resource or user:resource,tag, or one of all, none and default.`,
    );
  });
  return PROJECTIONS.filter((spec) => chosen.includes(spec));
}
