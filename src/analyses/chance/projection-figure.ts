import * as Plot from "@observablehq/plot";
import { capitalised } from "../../base/text/wording.ts";
import { cumulativeAxes, cumulativeLine, reachOf } from "../../display/html/cumulative.ts";
import type { Series } from "../../display/html/figure.ts";
import { COLOURS, drawSvg, type Figure, nullColour } from "../../display/html/figure.ts";
import { type Cdf, cumulate, thinnedSteps } from "../../hypergraph/cdf.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { drawnRungs, type Habits, type TopicsLadder } from "../../judge/ladder.ts";
import { couldMove } from "../../judge/rules/rung.ts";
import { habitsOfWhole, topicsBesideHabits } from "../../judge/sampling.ts";
import { largestGap, observedCurve, predictedCurve } from "../../judge/statistics/ks-distance.ts";
import { VARIANTS, type VariantName } from "../../prune/rules.ts";
import type { ReportCore } from "../analysis.ts";

const SERIES = {
  observed: { label: "observed", colour: COLOURS.ink, dash: "none" },
  finiteSize: { label: "finite-size prediction", colour: COLOURS.blue, dash: "7 3" },
  theory: { label: "formula", colour: COLOURS.vermilion, dash: "2 2.5" },
};

const DISTINCT = { label: "formula on distinct partners", colour: COLOURS.purple, dash: "1 3" };

/** The curves that a raw projection gains from the ladder of null models. */
function ladderCurves(
  habits: Habits,
  topics: TopicsLadder | null,
  index: number,
): (Series & { cdf: Cdf; isSteps: boolean })[] {
  const projection = habits.projections[index];
  const formula = { ...DISTINCT, cdf: projection.distinctPartners.cdf, isSteps: false };
  if (!couldMove(habits.moved)) return [formula];
  const curves = drawnRungs(habits, topics).flatMap(({ model: { name, label }, rungs }, place) => {
    const rung = rungs[index];
    const dash = place === 0 ? "none" : `${2 + 2 * place} 2`;
    return rung ? { label, colour: nullColour(name), dash, cdf: rung.cdf, isSteps: true } : [];
  });
  return [...curves, formula];
}

const BAND = { label: "95% of shuffles", colour: COLOURS.sky, filled: true };

const MARGIN = { label: "95%", colour: COLOURS.gap, dash: "none" };

export function projectionFigureName({ onto, via }: ProjectionSpec, variant: VariantName): string {
  return `projection-${onto}-via-${via.join("-")}-${variant}`;
}

/** The figure of projection number `index`. Raw and pruned share their axes. */
export function projectionFigure(report: ReportCore, variant: VariantName, index: number): Figure {
  const { variants, ensembles } = report;
  const habits = habitsOfWhole(report);
  const projection = variants[variant].projections[index];
  const { onto, observed, theory, finiteSize, ks } = projection;
  const name = projectionFigureName(projection, variant);
  const both = VARIANTS.map((each) => variants[each].projections[index]);
  const right = Math.max(
    ...both.map((each) => reachOf(each.observed.max, each.theory.cdf, each.finiteSize.cdf)),
  );
  const band = ensembles?.[variant].projections[index].band;
  const vertices = variants[variant].counts[onto];
  const curves = {
    observed: thinnedSteps(cumulate(observed.histogram)),
    finiteSize: finiteSize.cdf,
    theory: theory.cdf,
  };
  const ofRaw = habits ? ladderCurves(habits, topicsBesideHabits(report), index) : [];
  const ladder = variant === "raw" ? ofRaw : [];
  const { sample } = observed;
  const series = sample ? { ...SERIES, observed: { ...SERIES.observed, label: "sample" } } : SERIES;
  const margins = (sample ? [-sample.band, sample.band] : []).map(
    (shift): Cdf =>
      curves.observed.map(([degree, share]) => [degree, Math.min(1, Math.max(0, share + shift))]),
  );
  const gap = largestGap(observedCurve(observed.histogram), predictedCurve(finiteSize.cdf));
  const legendWith = (more: Series[]): Series[] => [
    ...Object.values(series),
    ...more,
    ...(band ? [BAND] : []),
    ...(sample ? [MARGIN] : []),
  ];
  const svg = drawSvg(
    {
      title: `${capitalised(projectionName(projection))}, ${variant}`,
      description: `The cumulative distribution of projected degrees is ${ks.observedFiniteSize.toFixed(2)} from the finite-size prediction and ${ks.observedTheory.toFixed(2)} from the formula.`,
      legend: legendWith(ladder),
      roomFor: legendWith(ofRaw),
    },
    {
      width: 440,
      height: 300,
      ...cumulativeAxes(right, `Projected degree k (neighbouring ${onto}s)`),
      marks: [
        vertices < right ? Plot.rect([0], { x1: vertices, x2: right, fill: COLOURS.shade }) : null,
        Plot.gridY({ ticks: 5 }),
        // The outline keeps a band visible where it is narrower than the line above it.
        band &&
          Plot.areaX(
            band.slice(
              Math.max(
                0,
                band.findLastIndex(([, , high]) => high === 0),
              ),
            ),
            {
              curve: "step",
              y: ([share]) => share,
              x1: ([, low]) => Math.min(low, right),
              x2: ([, , high]) => Math.min(high, right),
              fill: BAND.colour,
              stroke: BAND.colour,
              strokeWidth: 3,
              strokeLinejoin: "round",
            },
          ),
        margins.map((margin) => cumulativeLine(margin, right, MARGIN, true)),
        Plot.ruleX([gap], {
          x: "degree",
          y1: "first",
          y2: "second",
          stroke: COLOURS.gap,
          strokeWidth: 3,
        }),
        ladder.map((curve) => cumulativeLine(curve.cdf, right, curve, curve.isSteps)),
        (["observed", "theory", "finiteSize"] as const).map((key) =>
          cumulativeLine(curves[key], right, SERIES[key], key === "observed"),
        ),
      ],
    },
  );
  const rows = (["observed", "finiteSize", "theory"] as const).flatMap((key) =>
    curves[key].map((point) => [series[key].label, ...point]),
  );
  const edges = ["low", "high"].flatMap((edge, side) =>
    (band ?? []).map(([share, ...degrees]) => [`shuffles, ${edge}`, degrees[side], share]),
  );
  return {
    name,
    svg,
    data: [
      ["series", "degree", "share_at_most"],
      ...rows,
      ...edges,
      ...ladder.flatMap(({ label, cdf }) => cdf.map((point) => [label, ...point])),
    ],
  };
}
