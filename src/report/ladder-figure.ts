import type { ReportCore } from "../analyses/analysis.ts";
import { capitalised } from "../base/text/wording.ts";
import type { Figure } from "../display/html/figure.ts";
import { COLOURS, framed, nullColour } from "../display/html/figure.ts";
import { markup } from "../display/html/markup.ts";
import { drawnRungs } from "../judge/ladder.ts";
import { couldMove } from "../judge/rules/rung.ts";
import { rawProjectionsFor, sampleFor, topicsBesideHabits } from "../judge/sampling.ts";
import { mean } from "../judge/statistics/summary.ts";
import type { NullName } from "../nulls/all.ts";
import { NULLS, nullModel } from "../nulls/all.ts";

interface Bar {
  model: string;
  label: string;
  caption: string;
  colour: string;
  distance: number;
  /** For `topics`: the distance that shuffled topics leave. */
  control?: number;
}

const WIDTH = 440;
const TOP = 34;
const ROW = 72;
const LONGEST_BAR = 380;

function barsOf(report: ReportCore): Bar[] {
  const { habits } = report;
  const { projections } = rawProjectionsFor(report, "habits");
  const barOf = (name: NullName, distance: number): Bar => {
    const { label, caption } = nullModel(name);
    return { model: name, label: capitalised(label), caption, colour: nullColour(name), distance };
  };
  const bars: Bar[] = [
    {
      model: "formula",
      label: "The paper's formula",
      caption: "chance, in an infinite network",
      colour: COLOURS.vermilion,
      distance: mean(projections.map(({ ks }) => ks.observedTheory)),
    },
    barOf(NULLS[0].name, mean(projections.map(({ ks }) => ks.observedFiniteSize))),
  ];
  // Draws that are copies of the data would pass for a perfect fit.
  if (habits === null || !couldMove(habits.moved)) return bars;
  const topics = topicsBesideHabits(report);
  for (const { model, rungs } of drawnRungs(habits, topics)) {
    if (!model.isNested) continue;
    const bar = barOf(model.name, mean(rungs.flatMap((rung) => rung?.ks ?? [])));
    const hasControl = topics && model.name === "topics";
    const control = hasControl
      ? mean(topics.projections.map(({ shuffled }) => shuffled))
      : undefined;
    bars.push({ ...bar, control });
  }
  return bars;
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
  const rows = bars.map(({ label, caption, colour, distance, control }, index) => {
    const y = TOP + index * ROW;
    const beside =
      control !== undefined &&
      markup`<tspan dx="10" font-size="12" font-weight="normal" fill="#595959">shuffled topics: ${control.toFixed(2)}</tspan>`;
    return markup`<text x="4" y="${y + 14}" font-size="14" font-weight="bold">${label}${beside}</text>
<text x="4" y="${y + 31}" fill="#595959">${caption}</text>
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
    data: [
      ["model", "mean_ks"],
      ...bars.flatMap(({ model, distance, control }) => [
        [model, distance],
        ...(control === undefined ? [] : [[`shuffled ${model}`, control]]),
      ]),
    ],
  };
}
