import * as Plot from "@observablehq/plot";
import type { Cell } from "../../base/files/csv.ts";
import {
  COLOURS,
  drawPlot,
  type Figure,
  framed,
  nullColour,
  X_AXIS,
} from "../../display/html/figure.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import { kindSetName } from "../../hypergraph/kinds.ts";
import type { JudgedMeasure, Structure } from "../../judge/structure.ts";
import { BASELINES, nullModel } from "../../nulls/all.ts";

interface Panel {
  name: JudgedMeasure["name"];
  title: string;
  /** The axis covers at least this, so that a difference too small to matter looks small. */
  least: [number, number];
  tickFormat?: string;
}

/** Two on top, with a row for each pair of kinds, and two below with one row each. */
const PANELS: Panel[] = [
  { name: "closure", title: "Closure of loops", least: [0, 2] },
  { name: "degreeCorrelation", title: "Correlation of degrees", least: [-0.2, 0.2] },
  { name: "agreement", title: "Repeated tags", least: [0, 0.1], tickFormat: "~%" },
  { name: "distance", title: "Distance, in steps", least: [1, 3] },
];

const PANEL_WIDTH = 440;
const LABEL_WIDTH = 136;
const ROW = 38;
const [TOP, HEADING, AXIS] = [52, 24, 34];
const heightOf = (rows: number): number => HEADING + ROW * rows + AXIS;

/** The null models lie this far above and below the data's dot, so that none hides another. */
const APART = 9;

export function structureFigure({ measures }: Structure): Figure {
  const panels = PANELS.map((panel, index) => {
    const [x, y] = [PANEL_WIDTH * (index % 2), TOP + (index < 2 ? 0 : heightOf(3))];
    const shown = measures.filter(({ name }) => name === panel.name);
    return markup`<g transform="translate(${x},${y})"><text x="${LABEL_WIDTH}" y="16" font-weight="bold">${panel.title}</text>${drawPanel(panel, shown)}</g>`;
  });
  const frame = {
    title: "The data beside random folksonomies",
    description:
      "Each measure in the data, and its mean and range in the draws of two null models.",
    legend: [
      { label: "data", colour: COLOURS.ink },
      { label: nullModel("degrees").label, colour: nullColour("degrees"), hollow: true },
      { label: nullModel("habits").label, colour: nullColour("habits"), filled: true },
    ],
  };
  const svg = framed(frame, 2 * PANEL_WIDTH, TOP + heightOf(3) + heightOf(1), panels);
  return { name: "structure", svg, data: dataOf(measures) };
}

function drawPanel({ least, tickFormat }: Panel, measures: JudgedMeasure[]): Markup {
  const rowOf = ({ kinds }: JudgedMeasure): string =>
    kinds.length === 3 ? "all vertices" : kindSetName(kinds);
  const data = measures.flatMap((measure) => {
    const { observed: mean, margin = 0 } = measure;
    return mean === null
      ? []
      : { row: rowOf(measure), mean, low: mean - margin, high: mean + margin };
  });
  const [degrees, habits] = BASELINES.map((model) =>
    measures.flatMap((measure) => {
      const against = measure.nulls[model];
      return against ? { row: rowOf(measure), ...against } : [];
    }),
  );
  const ends = [...data, ...degrees, ...habits].flatMap(({ low, high }) => [low, high]);
  const domain = [Math.min(least[0], ...ends), Math.max(least[1], ...ends)];
  const range = { y: "row", x1: "low", x2: "high", strokeWidth: 2 };
  const dot = { y: "row", x: "mean" };
  return drawPlot({
    width: PANEL_WIDTH,
    height: heightOf(measures.length),
    marginLeft: LABEL_WIDTH,
    marginTop: HEADING,
    marginBottom: AXIS,
    x: { ...X_AXIS, domain, tickFormat, nice: 4, ticks: 4, grid: true, inset: 8, label: null },
    y: { type: "band", domain: measures.map(rowOf), label: null, tickSize: 0, padding: 0.1 },
    marks: [
      Plot.ruleY(degrees, { ...range, dy: -APART, stroke: nullColour("degrees") }),
      Plot.dot(degrees, {
        ...dot,
        dy: -APART,
        r: 4,
        stroke: nullColour("degrees"),
        fill: "#ffffff",
      }),
      Plot.ruleY(habits, { ...range, dy: APART, stroke: nullColour("habits") }),
      Plot.dot(habits, { ...dot, dy: APART, r: 4, fill: nullColour("habits"), symbol: "square" }),
      Plot.ruleY(data, { ...range, stroke: COLOURS.ink }),
      Plot.dot(data, { ...dot, r: 4.5, fill: COLOURS.ink }),
      Plot.text(
        measures.filter(({ observed }) => observed === null),
        { y: rowOf, text: () => "no value", fill: "#707070", stroke: "#ffffff" },
      ),
    ],
  });
}

function dataOf(measures: JudgedMeasure[]): Cell[][] {
  const columns = ["mean", "low", "high", "p", "verdict"] as const;
  const header = BASELINES.flatMap((model) => columns.map((column) => `${model}_${column}`));
  const rows = measures.map(({ name, kinds, observed, margin, nulls }) => [
    name,
    kinds.join(" "),
    observed ?? "",
    margin ?? "",
    ...BASELINES.flatMap((model) => columns.map((column) => nulls[model]?.[column] ?? "")),
  ]);
  return [["measure", "kinds", "observed", "margin", ...header], ...rows];
}
