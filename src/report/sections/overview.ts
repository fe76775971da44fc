import { distanceFigure } from "../../analyses/chance/distance-figure.ts";
import { projectionFigureName } from "../../analyses/chance/projection-figure.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { describeDistance } from "../../inference/sampling.ts";
import { markup } from "../../page/markup.ts";
import type { DrawnSection } from "../../page/parts.ts";
import { figure, type Section, table, verdictLabel } from "../../page/parts.ts";
import { VARIANTS } from "../../prune/rules.ts";
import type { Report } from "../report.ts";

export function findingsSection({ findings }: Report): Section {
  const items = findings.map(
    ({ question, answer, detail }) =>
      markup`<div class="finding"><h3>${question}</h3><p class="answer">${answer}</p><p>${detail}</p></div>\n`,
  );
  return { id: "findings", title: "Findings", body: markup`<div class="findings">${items}</div>` };
}

export function overviewSection(report: Report, omission: string | undefined): DrawnSection {
  const { variants } = report;
  const distances = distanceFigure(report);
  const rows = variants.raw.projections.map((projection, index) => [
    markup`<a href="#${projectionFigureName(projection, "raw")}">${projectionName(projection)}</a>`,
    ...VARIANTS.map((variant) => {
      const each = variants[variant].projections[index];
      const { ks, verdict, formulaApplies } = each;
      return markup`${describeDistance(ks.observedFiniteSize, each)} ${verdictLabel(verdict)}${!formulaApplies && " †"}`;
    }),
  ]);
  const body = markup`<p>A projection joins two vertices of one kind when they share a vertex of another: two resources with a common tag, say. The KS distance is the widest gap between the observed distribution of neighbour counts and the one that chance gives, from 0 for equal to 1 for disjoint. <em>Pruned</em> is the folksonomy without multiple tagging.</p>
<div class="pair overview">${figure(distances)}<div>${table(["Projection", "Raw", "Pruned"], rows, "verdicts")}
<p class="footnote">† The paper's formula does not apply: it misses even random data of this size.</p></div></div>
${omission !== undefined && markup`<p class="notice">${omission}</p>`}`;
  return { id: "overview", title: "Overview", body, figures: [distances] };
}
