import { capitalised, counted } from "../../base/text/wording.ts";
import { markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, table, verdictLabel } from "../../display/html/parts.ts";
import { doubtNote } from "../../display/words/verdicts.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import type { ReportCore } from "../analysis.ts";
import { attributionFigure } from "./figure.ts";
import type { AttributionField } from "./in-report.ts";
import { CAUSES, seedEffect } from "./parts.ts";
import { attributionSentence, CAUSE_NAMES, gapAndParts } from "./words.ts";

export const CHAPTER = "pruning";
export const FIGURES = /^attribution$/;

export function section({ attribution }: ReportCore & AttributionField): DrawnSection | null {
  if (attribution === null) return null;
  const figures = [attributionFigure(attribution)];
  const { length: seeds } = attribution.seeds;
  const rows = attribution.projections.map((projection) => [
    projectionName(projection),
    ...gapAndParts([projection]),
    verdictLabel(projection.verdict),
    ...(seeds > 1 ? [seedEffect(projection).toFixed(3)] : []),
  ]);
  const header = [
    "Projection",
    "Gap",
    ...CAUSES.map((cause) => capitalised(CAUSE_NAMES[cause])),
    "",
    ...(seeds > 1 ? ["Moved by seed"] : []),
  ];
  const body = markup`<p>The gap is the KS distance between the raw data and the paper's formula. ${attributionSentence(attribution)}</p>
<div class="wide">${figures.map((each) => figure(each))}</div>
${table(header, rows, "numbers headed")}
<p class="footnote">The causes are taken away one by one. Finite size goes when the finite-size prediction replaces the formula, and each sort of multiple tagging goes with its step of pruning; the two overlap, so each gets the mean of going first and going second. A negative part narrows the gap.${seeds > 1 && ` The last column is the widest range of any part over ${counted(seeds, "seed")} of pruning.`} Pruning also thins the data, so these are associations.${doubtNote(attribution.projections)}</p>`;
  return {
    id: "attribution-by-pruning",
    title: "Attribution by pruning",
    summary:
      "Which sort of multiple tagging the gap to the formula goes with. These are associations only.",
    body,
    figures,
  };
}
