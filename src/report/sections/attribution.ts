import { attributionSentence, CAUSE_NAMES, CAUSES, seedEffect } from "../../compare/attribution.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { capitalised, counted, signed } from "../../text/wording.ts";
import type { Figures } from "../figures/all.ts";
import { markup } from "../markup.ts";
import type { Report } from "../report.ts";
import { figure, type Section, table, verdictLabel } from "./parts.ts";

export function attributionSection({ attribution }: Report, { further }: Figures): Section | null {
  if (attribution === null) return null;
  const rows = attribution.projections.map((projection) => [
    projectionName(projection),
    projection.gap.toFixed(2),
    ...CAUSES.map((cause) => signed(projection.parts[cause], 2)),
    verdictLabel(projection.verdict),
    seedEffect(projection).toFixed(3),
  ]);
  const header = [
    "Projection",
    "Gap",
    ...CAUSES.map((cause) => capitalised(CAUSE_NAMES[cause])),
    "",
    "Moved by seed",
  ];
  const body = markup`<p>The gap is the KS distance between the raw data and the paper's formula. ${attributionSentence(attribution)}</p>
<div class="wide">${further.attribution.map((each) => figure(each))}</div>
${table(header, rows, "numbers headed")}
<p class="footnote">The causes are taken away one by one. Finite size goes when the finite-size prediction replaces the formula, and each sort of multiple tagging goes with its step of pruning; the two overlap, so each gets the mean of going first and going second. A negative part narrows the gap. The last column is the widest range of any part over ${counted(attribution.seeds.length, "seed")} of pruning. Pruning also thins the data, so these are associations.</p>`;
  return { id: "attribution", title: "Attribution", body };
}
