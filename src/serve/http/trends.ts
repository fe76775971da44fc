import { dot, gridY, line } from "@observablehq/plot";
import { percent, whole } from "../../base/text/wording.ts";
import { COLOURS, drawSvg, X_AXIS } from "../../display/html/figure.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import type { Headline } from "../../judge/headline.ts";
import { VARIANTS, type VariantName } from "../../prune/rules.ts";
import type { Run } from "../schedule/runs.ts";

interface Trend {
  title: string;
  format(value: number): string;
  /** Without one, the axis reaches as high as the data. */
  top?: number;
  series: Record<string, (headline: Headline) => number>;
}

const STYLES = [
  { colour: COLOURS.blue, dash: "none" },
  { colour: COLOURS.vermilion, dash: "6 3" },
  { colour: COLOURS.green, dash: "2 3" },
];
const MOST_TICKS = 7;
const MOST_DOTS = 40;

function meanDistance({ projections }: Headline, variant: VariantName): number {
  const chosen = projections.filter((projection) => projection.variant === variant);
  return chosen.reduce((sum, { distance }) => sum + distance, 0) / chosen.length;
}

const TRENDS: Trend[] = [
  { title: "Taggings", format: whole, series: { taggings: ({ counts }) => counts.taggings } },
  {
    title: "Vertices",
    format: whole,
    series: Object.fromEntries(KINDS.map((kind) => [`${kind}s`, ({ counts }) => counts[kind]])),
  },
  {
    title: "Distance from chance (mean KS of the nine projections)",
    format: (value) => value.toFixed(2),
    series: Object.fromEntries(
      VARIANTS.map((variant) => [variant, (each) => meanDistance(each, variant)]),
    ),
  },
  {
    title: "Shares",
    format: (value) => percent(value, 0),
    top: 1,
    series: {
      "multiple tagging": ({ multipleTagging }) => multipleTagging,
      "resources in the largest component": ({ giantShare }) => giantShare,
    },
  },
];

function draw(
  { title, format, top, series }: Trend,
  points: { id: number; headline: Headline }[],
): Markup {
  const lines = Object.entries(series).map(([label, figure], index) => ({
    label,
    ...STYLES[index],
    values: points.map(({ id, headline }): [number, number] => [id, figure(headline)]),
  }));
  const highest =
    top ?? Math.max(...lines.flatMap(({ values }) => values.map(([, value]) => value)));
  const step = Math.ceil(points.length / MOST_TICKS);
  const ticks = points
    .filter((_, index) => (points.length - 1 - index) % step === 0)
    .map(({ id }) => id);
  const now = lines.map(({ label, values }) => `${label} ${format(values[values.length - 1][1])}`);
  return drawSvg(
    { title, description: `By run. Now: ${now.join(", ")}.`, legend: lines },
    {
      width: 480,
      height: 240,
      marginLeft: 24 + 7 * format(highest).length,
      x: { ...X_AXIS, type: "point", label: "Run", ticks, tickFormat: String, padding: 0.2 },
      y: { domain: [0, highest || 1], nice: true, ticks: 4, tickFormat: format, label: null },
      marks: [
        gridY({ ticks: 4 }),
        ...lines.flatMap(({ values, colour, dash }) => [
          line(values, { stroke: colour, strokeWidth: 2, strokeDasharray: dash }),
          points.length <= MOST_DOTS ? dot(values, { fill: colour, r: 3 }) : null,
        ]),
      ],
    },
  );
}

let drawn = { key: "", figures: markup`` };

/** The headline figures over the runs that have made a report. They are drawn once for each new one. */
export function trendFigures(published: Run[]): Markup {
  const points = published
    .toReversed()
    .flatMap(({ id, headline }) => (headline ? { id, headline } : []));
  const key = JSON.stringify(points);
  if (points.length < 2) return markup`<p class="empty">Trends appear with the second report.</p>`;
  if (key !== drawn.key) {
    const figures = TRENDS.map((trend) => markup`<figure>${draw(trend, points)}</figure>`);
    const band = Math.max(
      ...points.flatMap(({ headline }) => headline.projections.map((each) => each.band ?? 0)),
    );
    const note =
      band > 0 &&
      markup`<p class="footnote">Some distances are from samples, and hold to ± ${band.toFixed(3)}.</p>`;
    drawn = { key, figures: markup`<div class="pair">${figures}</div>${note}` };
  }
  return drawn.figures;
}
