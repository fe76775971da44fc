import { capitalised, counted, percent, small, whole } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, verdictLabel } from "../../display/html/parts.ts";
import { kindSetName } from "../../hypergraph/kinds.ts";
import type { Ensemble } from "../../judge/ensemble.ts";
import { largestShare, shareInLargest, type Variant } from "../../judge/variant.ts";
import { VARIANTS } from "../../prune/rules.ts";
import type { ReportCore } from "../analysis.ts";
import { componentFigure } from "./figure.ts";

function componentTable({ components, counts }: Variant, ensemble?: Ensemble): Markup {
  const groups = components.map((set, index) => {
    const test = ensemble?.components[index].largest;
    const { sum, limit, giant } = set.criterion;
    const rows = set.kinds.map(
      (kind) =>
        markup`<tr><th scope="row">${kind}s</th><td>${whole(set.largest[kind] ?? 0)}</td><td>${percent(largestShare(set, counts, kind), 2)}</td><td>${percent(set.predicted[kind] ?? 0, 2)}</td></tr>`,
    );
    return markup`<tbody><tr><th scope="rowgroup" colspan="4"><b>${set.kinds.length === 3 ? "All kinds" : capitalised(kindSetName(set.kinds))}:</b> ${counted(set.count, "component")}; Σ&nbsp;=&nbsp;${sum.toFixed(3)}&nbsp;${giant ? "<" : "≥"}&nbsp;${limit}${set.share !== undefined && markup` ${verdictLabel(set.share.verdict)}`}${test !== undefined && markup`<br>${whole(test.observed)} vertices in the largest; ${whole(test.low)} to ${whole(test.high)} in shuffles; <i>p</i>&nbsp;=&nbsp;${small(test.p)}`}</th></tr>${rows}</tbody>\n`;
  });
  return markup`<div class="scroll"><table class="numbers">
<thead><tr><td></td><th scope="col">In largest</th><th scope="col">Measured</th><th scope="col">Predicted</th></tr></thead>
${groups}</table></div>`;
}

export const CHAPTER = "evidence";

export function section(report: ReportCore): DrawnSection {
  const { variants, ensembles } = report;
  const figures = VARIANTS.map((variant) => componentFigure(report, variant));
  const panels = VARIANTS.map((variant, side) =>
    figure(figures[side], componentTable(variants[variant], ensembles?.[variant])),
  );
  const body = markup`<p>A component is all that can be reached from a vertex by following taggings, over all three kinds or over two of them. Theory predicts a giant one where Σ, the sum of ⟨<i>k</i>⟩/⟨<i>k</i>²⟩ over the kinds, is below 2 for three kinds or below 1 for two.</p>
<div class="pair">${panels}</div>`;
  const [all] = variants.raw.components;
  const share = shareInLargest(all, variants.raw.counts, all.kinds);
  const summary = `${percent(share, 0)} of all vertices hang together in one piece${all.share ? `, where chance gives ${percent(all.share.chance, 0)}` : ""}.`;
  return { id: "components", title: "Components", summary, body, figures };
}
