import { type ByKind, byKind, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { VARIANTS } from "../../prune/rules.ts";
import type { Report } from "../report.ts";
import { componentFigure } from "./components.ts";
import { degreeFigure } from "./degrees.ts";
import { distanceFigure } from "./distances.ts";
import type { Figure } from "./figure.ts";
import { projectionFigure } from "./projection.ts";

export interface Figures {
  distances: Figure;
  degrees: ByKind<Figure>;
  /** For each projection, raw and pruned. */
  projections: Figure[][];
  /** Raw and pruned. */
  components: Figure[];
}

export function drawFigures(report: Report): Figures {
  return {
    distances: distanceFigure(report),
    degrees: byKind((kind) => degreeFigure(report, kind)),
    projections: PROJECTIONS.map((_, index) =>
      VARIANTS.map((variant) => projectionFigure(report, variant, index)),
    ),
    components: VARIANTS.map((variant) => componentFigure(report, variant)),
  };
}

export function everyFigure({ distances, degrees, projections, components }: Figures): Figure[] {
  return [distances, ...Object.values(degrees), ...projections.flat(), ...components];
}
