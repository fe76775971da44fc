import * as Plot from "@observablehq/plot";
import { capitalised } from "../../base/text/wording.ts";
import {
  COLOURS,
  drawSvg,
  type Figure,
  type Series,
  X_AXIS,
  Y_AXIS,
} from "../../display/html/figure.ts";
import type { Period, Spread, Timeline } from "./periods.ts";
import { type Compared, figureIn } from "./tables.ts";

interface Measure {
  label: string;
  column: string;
  of(period: Period): number | null;
  /** What volume alone would give, where that is not the figure itself. */
  baseline?(period: Period): Spread | null | undefined;
}

interface Chart {
  name: string;
  title: string;
  axis: Plot.ScaleOptions;
  measures: [Measure, Measure];
}

const MOST_TICKS = { year: 8, month: 6 };
/** A period with less than this share of the taggings, as from a wrong clock, is not drawn. */
const STRAY_SHARE = 1e-4;

/** Of a chart's first measure, and of its second. */
const STYLES = [{ colour: COLOURS.ink }, { colour: COLOURS.green, hollow: true }];
const BASELINE = { label: "volume alone", colour: "#707070", dash: "5 3" };
const SPREAD = ["mean", "low", "high"] as const;

const compared = (label: string, column: string, figure: Compared): Measure => ({
  label,
  column,
  of: (period) => figureIn(period, figure),
  baseline: ({ volumeAlone }) => volumeAlone?.[figure],
});

const countAxis = (label: string): Plot.ScaleOptions => ({
  zero: true,
  nice: true,
  tickFormat: new Intl.NumberFormat("en", { notation: "compact" }).format,
  label,
});

const CHARTS: Chart[] = [
  {
    name: "size",
    title: "Size",
    axis: countAxis("Count"),
    measures: [
      { label: "taggings", column: "taggings", of: ({ counts }) => counts.taggings },
      { label: "resources", column: "resources", of: ({ counts }) => counts.resource },
    ],
  },
  {
    name: "vocabulary",
    title: "Vocabulary",
    axis: countAxis("Tags"),
    measures: [
      compared("tags so far", "tags_so_far", "tagsSoFar"),
      compared("new tags", "new_tags", "newTags"),
    ],
  },
  {
    name: "shares",
    title: "Structure",
    axis: { domain: [0, 1], label: "Share" },
    measures: [
      compared("largest component", "giant_share", "giantShare"),
      compared("multiple tagging", "multiple_tagging", "multipleTagging"),
    ],
  },
  {
    name: "distance",
    title: "Distance from chance",
    axis: { domain: [0, 1], label: "Mean KS distance" },
    measures: [compared("raw", "raw", "raw"), compared("pruned", "pruned", "pruned")],
  },
];

export function timelineFigures(timeline: Timeline): Figure[] {
  const { periods } = timeline;
  const total = periods.reduce((sum, { counts }) => sum + counts.taggings, 0);
  const weighty = periods.filter(({ counts }) => counts.taggings >= STRAY_SHARE * total);
  const drawn = weighty.length > 1 ? weighty : periods;
  return CHARTS.filter(({ measures }) =>
    measures.some(({ of }) => drawn.some((period) => of(period) !== null)),
  ).map((chart) => ({
    name: `timeline-${chart.name}`,
    svg: draw(chart, { ...timeline, periods: drawn }),
    data: dataOf(chart, timeline),
  }));
}

function draw({ title, axis, measures }: Chart, { by, periods, whole }: Timeline): Figure["svg"] {
  const labels = periods.map(({ period }) => period);
  const every = Math.ceil(labels.length / MOST_TICKS[by]);
  const legend: Series[] = measures.map(({ label }, index) => ({ label, ...STYLES[index] }));
  if (measures.some(({ baseline }) => baseline)) legend.push(BASELINE);

  const baselines = measures.map(({ baseline }, index) => {
    if (!baseline) return [];
    const { colour } = STYLES[index];
    const [y, y1, y2] = SPREAD.map((part) => (period: Period) => baseline(period)?.[part]);
    return [
      Plot.areaY(periods, { x: "period", y1, y2, fill: colour, fillOpacity: 0.1 }),
      Plot.line(periods, { x: "period", y, stroke: colour, strokeDasharray: BASELINE.dash }),
    ];
  });
  const data = measures.map(({ of }, index) => {
    const { colour, hollow } = STYLES[index];
    const place = { x: "period", y: of, stroke: colour };
    return [
      Plot.line(periods, { ...place, strokeWidth: 1.5 }),
      Plot.dot(periods, { ...place, r: 3, fill: hollow ? "#ffffff" : colour }),
    ];
  });
  return drawSvg(
    { title: whole ? `${title}, in the sample` : title, description: `By ${by}.`, legend },
    {
      width: 480,
      height: 290,
      marginRight: 26,
      x: {
        ...X_AXIS,
        type: "point",
        domain: labels,
        ticks: labels.filter((_, i) => (labels.length - 1 - i) % every === 0),
        label: capitalised(by),
      },
      y: { ...Y_AXIS, grid: true, ticks: 5, inset: 4, ...axis },
      marks: [baselines, data],
    },
  );
}

/** The data's columns, and then the mean and the range of each baseline. */
function dataOf({ measures }: Chart, { by, periods }: Timeline): Figure["data"] {
  const baselines = measures.flatMap(({ column, baseline }) =>
    baseline
      ? SPREAD.map((part) => ({
          column: `${column}_volume_${part}`,
          of: (period: Period) => baseline(period)?.[part] ?? null,
        }))
      : [],
  );
  const columns = [...measures, ...baselines];
  return [
    [by, ...columns.map(({ column }) => column)],
    ...periods.map((period) => [period.period, ...columns.map(({ of }) => of(period))]),
  ];
}
