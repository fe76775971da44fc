import { projectionFigureName } from "../../analyses/chance/projection-figure.ts";
import { counted, percent } from "../../base/text/wording.ts";
import { markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, table, verdictLabel } from "../../display/html/parts.ts";
import { describeDistance } from "../../display/words/samples.ts";
import { doubtNote } from "../../display/words/verdicts.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { mean } from "../../judge/statistics/summary.ts";
import { VARIANTS } from "../../prune/rules.ts";
import { distanceFigure } from "../distance-figure.ts";
import type { Report } from "../report.ts";

/** The paper's own comparison of raw and pruned data, beside a random subset of the same size. */
export function overviewSection(report: Report): DrawnSection {
  const { variants, thinned } = report;
  const { raw, pruned } = variants;
  const distances = distanceFigure(report);
  const rows = raw.projections.map((projection, index) => [
    markup`<a href="#${projectionFigureName(projection, "raw")}">${projectionName(projection)}</a>`,
    ...VARIANTS.map((variant) => {
      const each = variants[variant].projections[index];
      const { ks, verdict, formulaApplies } = each;
      return markup`${describeDistance(ks.observedFiniteSize, each)} ${verdictLabel(verdict)}${!formulaApplies && " †"}`;
    }),
    ...(thinned ? [thinned.projections[index].ks.observedFiniteSize.toFixed(2)] : []),
  ]);
  const meanOf = ({
    projections,
  }: {
    projections: { ks: { observedFiniteSize: number } }[];
  }): string => mean(projections.map(({ ks }) => ks.observedFiniteSize)).toFixed(2);
  const kept = pruned.counts.taggings / raw.counts.taggings;
  const summary =
    kept === 1
      ? "Pruning finds no multiple tagging to remove."
      : `Pruning keeps ${percent(kept, 0)} of the taggings. The distance from chance is ${meanOf(raw)} before and ${meanOf(pruned)} after${thinned ? `; a random subset of that size has ${meanOf(thinned)}` : ""}.`;
  const body = markup`<p>The paper explains its misfit by multiple tagging, and shows that by <dfn>pruning</dfn>: it throws taggings away until no user has two with the same resource or the same tag. Any thinning of the data changes its distance from chance.${thinned !== null && ` So a random subset of the same size, ${counted(thinned.taggings, "tagging")}, stands beside it, and only the difference between those two is the work of pruning itself.`}${pruned.draws > 0 && " Pruning also makes structure of its own, so the pruned data departs only if it is further out than draws that keep users' habits and are pruned in the same way."}</p>
<div class="beside">${figure(distances)}<div>${table(["Projection", "Raw", "Pruned", ...(thinned ? ["Subset"] : [])], rows, "verdicts")}
<p class="footnote">† The paper's formula does not apply: it misses even random data of this size.${doubtNote([...raw.projections, ...pruned.projections])}</p></div></div>`;
  return { id: "overview", title: "Raw and pruned", summary, body, figures: [distances] };
}
