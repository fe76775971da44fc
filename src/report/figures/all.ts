import { type ByKind, byKind, KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { REMOVAL_ORDERS } from "../../hypergraph/removal.ts";
import { VARIANTS } from "../../prune/rules.ts";
import type { Report } from "../report.ts";
import { attributionFigure } from "./attribution.ts";
import { componentFigure } from "./components.ts";
import { degreeFigure } from "./degrees.ts";
import { distanceFigure } from "./distances.ts";
import type { Figure } from "./figure.ts";
import { networkFigure } from "./network.ts";
import { pairFigure } from "./pairs.ts";
import { percolationFigure } from "./percolation.ts";
import { projectionFigure } from "./projection.ts";
import { timelineFigures } from "./timeline.ts";

export interface Figures {
  distances: Figure;
  degrees: ByKind<Figure>;
  /** For each projection, raw and pruned. */
  projections: Figure[][];
  /** Raw and pruned. */
  components: Figure[];
  /** These are empty where the report has nothing to draw. */
  further: Record<"attribution" | "network" | "pairs" | "percolation" | "timeline", Figure[]>;
}

/** The files of the figures that only some reports have. */
export const OCCASIONAL_FILES =
  /^(attribution|tag-network|(pair|percolation|timeline)-[a-z-]+)\.(svg|csv)$/;

export function drawFigures(report: Report): Figures {
  const { attribution, communities, pairs, percolation, timeline } = report;
  return {
    distances: distanceFigure(report),
    degrees: byKind((kind) => degreeFigure(report, kind)),
    projections: PROJECTIONS.map((_, index) =>
      VARIANTS.map((variant) => projectionFigure(report, variant, index)),
    ),
    components: VARIANTS.map((variant) => componentFigure(report, variant)),
    further: {
      attribution: attribution ? [attributionFigure(attribution)] : [],
      network: communities?.edges.length ? [networkFigure(communities)] : [],
      pairs: pairs?.raw.map(pairFigure) ?? [],
      percolation: (percolation ? REMOVAL_ORDERS : []).flatMap((order) =>
        KINDS.map((kind) =>
          percolationFigure(
            percolation?.filter((each) => each.order === order && each.remove[0] === kind) ?? [],
          ),
        ),
      ),
      timeline: timeline ? timelineFigures(timeline) : [],
    },
  };
}

export function everyFigure({
  distances,
  degrees,
  projections,
  components,
  further,
}: Figures): Figure[] {
  return [distances, Object.values(degrees), projections, components, Object.values(further)].flat(
    2,
  );
}
