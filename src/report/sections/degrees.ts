import { amount, capitalised, whole } from "../../base/text/wording.ts";
import { markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, nameOf, type Section, table } from "../../display/html/parts.ts";
import { maxDegree, meanDegree } from "../../hypergraph/degrees.ts";
import { byKind, KINDS } from "../../hypergraph/kinds.ts";
import { VARIANTS } from "../../prune/rules.ts";
import { degreeFigure } from "../degree-figure.ts";
import type { Report } from "../report.ts";

export function degreeSection(report: Report): DrawnSection {
  const { variants } = report;
  const figures = byKind((kind) => degreeFigure(report, kind));
  const panels = KINDS.map((kind) => {
    const rows = VARIANTS.map((variant) => {
      const { counts, degrees } = variants[variant];
      return [
        variant,
        whole(counts[kind]),
        amount(meanDegree(degrees[kind])),
        whole(maxDegree(degrees[kind])),
      ];
    });
    return figure(figures[kind], table(["", `${capitalised(kind)}s`, "Mean", "Highest"], rows));
  });
  const body = markup`<p>The degree of a vertex is its number of taggings. These distributions are all that the predictions know of the data.</p>
<div class="triple">${panels}</div>`;
  return {
    id: "degrees",
    title: "Degrees",
    summary: "How many taggings the users, resources and tags have.",
    body,
    figures: Object.values(figures),
  };
}

export function largestSection({ largest }: Report): Section {
  const tables = (["tag", "user", "resource"] as const).map((kind) => {
    const rows = largest[kind].map((vertex) => [nameOf(vertex), whole(vertex.degree)]);
    return table([capitalised(kind), "Taggings"], rows, "numbers names");
  });
  const body = markup`<p>The vertices with the most taggings, before pruning. Where a look-up file gave a name, the key follows it in grey.</p>
<div class="triple">${tables}</div>`;
  return {
    id: "largest",
    title: "Largest",
    summary: "The tags, users and resources with the most taggings.",
    body,
  };
}
