import { capitalised } from "../../base/text/wording.ts";
import { type Content, markup } from "../../display/html/markup.ts";
import { type DrawnSection, figure, table, verdictLabel } from "../../display/html/parts.ts";
import type { JudgedMeasure } from "../../judge/structure.ts";
import { BASELINES, nullModel } from "../../nulls/all.ts";
import type { ReportCore } from "../analysis.ts";
import { structureFigure } from "./figure.ts";
import type { StructureField } from "./in-report.ts";
import {
  caveatsOf,
  drawsInWords,
  MEASURE_WORDS,
  measureName,
  observedText,
  rangeText,
  summaryOf,
} from "./words.ts";

export const CHAPTER = "explanation";
export const FIGURES = /^structure$/;

export function section({ structure }: ReportCore & StructureField): DrawnSection | null {
  if (!structure) return null;
  const drawn = structureFigure(structure);
  const terms = Object.values(MEASURE_WORDS).map(
    ({ title, meaning }) => markup`<dt>${capitalised(title)}</dt><dd>${meaning}</dd>`,
  );
  const header = [
    "Measure",
    "Data",
    ...BASELINES.flatMap((model) => [capitalised(nullModel(model).label), "Verdict"]),
  ];
  const body = markup`<p>Counting neighbours can miss groups, so here are four other measures. Each stands beside random folksonomies of two sorts, called null models. <em>${capitalised(nullModel("degrees").label)}</em> keeps the number of taggings of each vertex, that is of each user, resource and tag. <em>${capitalised(nullModel("habits").label)}</em> also keeps the shape of each user's own tagging. A departure from both shows that there is more, but not what it is. The habits nearly keep how busy users go with busy resources and tags, so those two correlations can hardly depart from them.</p>
<dl class="terms">${terms}</dl>
<div class="wide">${figure(drawn)}</div>
${table(header, structure.measures.map(rowOf), "numbers headed")}
<p class="footnote">${drawsInWords(structure)} A figure with ± was sampled, and has that 95% margin. To depart, the data must lie far outside the range. A difference too small to matter counts as chance. ${caveatsOf(structure).join(" ")}</p>`;
  const summary = summaryOf(structure);
  return { id: "loops", title: "Loops and distances", summary, body, figures: [drawn] };
}

function rowOf(measure: JudgedMeasure): Content[] {
  const cells = BASELINES.flatMap((model) => {
    const against = measure.nulls[model];
    return against ? [rangeText(measure.name, against), verdictLabel(against.verdict)] : ["", ""];
  });
  return [measureName(measure), observedText(measure), ...cells];
}
