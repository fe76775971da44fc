import * as Plot from "@observablehq/plot";
import { COLOURS, drawSvg, type Figure, type Series, X_AXIS, Y_AXIS } from "../../page/figure.ts";
import { capitalised } from "../../text/wording.ts";
import type { Period, Timeline } from "./periods.ts";

interface Measure extends Series {
  column: string;
  of(period: Period): number | null;
}

const MOST_TICKS = 4;
/** A period with less than this share of the taggings, as from a wrong clock, is not drawn. */
const STRAY_SHARE = 1e-4;

const countLabel = new Intl.NumberFormat("en", { notation: "compact" }).format;

export function timelineFigures({ by, periods }: Timeline): Figure[] {
  const total = periods.reduce((sum, { counts }) => sum + counts.taggings, 0);
  const weighty = periods.filter(({ counts }) => counts.taggings >= STRAY_SHARE * total);
  const drawn = weighty.length > 1 ? weighty : periods;
  const labels = drawn.map(({ period }) => period);
  const every = Math.ceil(labels.length / (by === "year" ? MOST_TICKS + 1 : MOST_TICKS));
  const draw = (
    name: string,
    title: string,
    axis: Plot.ScaleOptions,
    measures: Measure[],
  ): Figure => {
    const svg = drawSvg(
      { title, description: `By ${by}.`, legend: measures },
      {
        width: 320,
        height: 250,
        marginRight: 26,
        x: {
          ...X_AXIS,
          type: "point",
          domain: labels,
          ticks: labels.filter((_, i) => (labels.length - 1 - i) % every === 0),
          label: capitalised(by),
        },
        y: { ...Y_AXIS, grid: true, ticks: 5, inset: 4, ...axis },
        marks: measures.map(({ of, colour, hollow }) => [
          Plot.line(drawn, { x: "period", y: of, stroke: colour, strokeWidth: 1.5 }),
          Plot.dot(drawn, {
            x: "period",
            y: of,
            r: 3,
            stroke: colour,
            fill: hollow ? "#ffffff" : colour,
          }),
        ]),
      },
    );
    const rows = periods.map((period) => [period.period, ...measures.map(({ of }) => of(period))]);
    return {
      name: `timeline-${name}`,
      svg,
      data: [[by, ...measures.map(({ column }) => column)], ...rows],
    };
  };
  const second = { colour: COLOURS.green, hollow: true };
  const figures = [
    draw("size", "Size", { zero: true, nice: true, tickFormat: countLabel, label: "Count" }, [
      {
        label: "taggings",
        column: "taggings",
        colour: COLOURS.ink,
        of: ({ counts }) => counts.taggings,
      },
      { label: "resources", column: "resources", ...second, of: ({ counts }) => counts.resource },
    ]),
    draw("shares", "Structure", { domain: [0, 1], label: "Share" }, [
      {
        label: "largest component",
        column: "giant_share",
        colour: COLOURS.ink,
        of: ({ giantShare }) => giantShare,
      },
      {
        label: "multiple tagging",
        column: "multiple_tagging",
        ...second,
        of: ({ multipleTagging }) => multipleTagging,
      },
    ]),
    draw("distance", "Distance from chance", { domain: [0, 1], label: "Mean KS distance" }, [
      { label: "raw", column: "raw", colour: COLOURS.ink, of: ({ raw }) => raw.distance },
      { label: "pruned", column: "pruned", ...second, of: ({ pruned }) => pruned.distance },
    ]),
  ];
  const canTell = drawn.some(({ raw, pruned }) => (raw.distance ?? pruned.distance) !== null);
  return canTell ? figures : figures.slice(0, -1);
}
