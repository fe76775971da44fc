import type { ReportCore } from "../analyses/analysis.ts";
import type { Figure } from "../display/html/figure.ts";
import { COLOURS, framed } from "../display/html/figure.ts";
import { markup } from "../display/html/markup.ts";
import { mean } from "../judge/chance-level.ts";
import { couldMove, meanDistances } from "../judge/ladder.ts";
import { rawBeside, sampleFor } from "../judge/sampling.ts";

interface Bar {
  model: string;
  label: string;
  keeps: string;
  colour: string;
  distance: number;
}

const WIDTH = 440;
const TOP = 34;
const ROW = 72;
const LONGEST_BAR = 380;

/** An agreement that lowers the mean distance by less than this would not show in two decimals. */
const VISIBLE_STEP = 0.005;

function barsOf(report: ReportCore): Bar[] {
  const { habits } = report;
  const { projections } = rawBeside(report, "habits");
  const bars: Bar[] = [
    {
      model: "formula",
      label: "The paper's formula",
      keeps: "chance, in an infinite network",
      colour: COLOURS.vermilion,
      distance: mean(projections.map(({ ks }) => ks.observedTheory)),
    },
    {
      model: "degrees",
      label: "Degrees only",
      keeps: "chance at this size: keeps everyone's number of taggings",
      colour: COLOURS.blue,
      distance: mean(projections.map(({ ks }) => ks.observedFiniteSize)),
    },
  ];
  // Draws that are copies of the data would pass for a perfect fit.
  if (habits === null || !couldMove(habits.moved)) return bars;
  const means = meanDistances(habits);
  bars.push({
    model: "habits",
    label: "Users' habits",
    keeps: "also keeps each user's multiple tagging",
    colour: COLOURS.green,
    distance: means.habits,
  });
  if (means.habits - means.agreement < VISIBLE_STEP) return bars;
  const keeps = "for resources and tags, keeps how many users agree on a tag";
  return [
    ...bars,
    {
      model: "agreement",
      label: "Agreement",
      keeps,
      colour: COLOURS.orange,
      distance: means.agreement,
    },
  ];
}

/** The one picture of the first screen: how much closer to the data each null model comes. */
export function ladderFigure(report: ReportCore): Figure {
  const bars = barsOf(report);
  // It takes two draws to measure noise.
  const noise =
    bars.length > 2 && report.habits && report.habits.draws > 1
      ? mean(report.habits.projections.map((each) => each.noise))
      : undefined;
  // The scale does not shrink to fit small distances, or noise would look like a finding.
  const top = Math.max(0.5, ...bars.map(({ distance }) => distance));
  const lengthOf = (distance: number): number =>
    Math.round((10 * LONGEST_BAR * distance) / top) / 10;
  const rows = bars.map(({ label, keeps, colour, distance }, index) => {
    const y = TOP + index * ROW;
    return markup`<text x="4" y="${y + 14}" font-size="14" font-weight="bold">${label}</text>
<text x="4" y="${y + 31}" fill="#595959">${keeps}</text>
<rect x="4" y="${y + 38}" width="${LONGEST_BAR}" height="20" fill="#f4f4f4"/>
<rect class="bar" x="4" y="${y + 38}" width="${lengthOf(distance)}" height="20" fill="${colour}"/>
<text x="${10 + lengthOf(distance)}" y="${y + 53}" font-size="14" font-weight="bold">${distance.toFixed(2)}</text>\n`;
  });
  const bottom = TOP + bars.length * ROW;
  const note =
    noise !== undefined &&
    markup`<text x="4" y="${bottom + 10}" fill="#595959">Noise alone gives about ${Math.max(0.01, noise).toFixed(2)}.</text>`;
  const title = `How far each model is from ${sampleFor(report, "habits") ? "a sample of " : ""}the data`;
  const description = `${bars.map(({ label, distance }) => `${label}: ${distance.toFixed(2)}`).join(". ")}.`;
  return {
    name: "ladder",
    svg: framed({ title, description, legend: [] }, WIDTH, bottom + (note ? 18 : 0), [rows, note]),
    data: [["model", "mean_ks"], ...bars.map(({ model, distance }) => [model, distance])],
  };
}
