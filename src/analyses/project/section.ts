import { amount, counted } from "../../base/text/wording.ts";
import { markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, table } from "../../display/html/parts.ts";
import { VARIANTS } from "../../prune/rules.ts";
import type { ReportCore } from "../analysis.ts";
import { pairFigure } from "./figure.ts";
import type { PairsField } from "./in-report.ts";

export const CHAPTER = "evidence";
export const FIGURES = /^pair-[a-z-]+$/;

export function section({ pairs }: ReportCore & PairsField): DrawnSection | null {
  if (pairs === null) return null;
  const figures = pairs.raw.map(pairFigure);
  const panels = pairs.raw.map((pair, index) => {
    const rows = VARIANTS.flatMap((variant) =>
      pairs[variant][index].sides.map(({ kind, observed, theory, ks }) => [
        `${kind}s, ${variant}`,
        amount(observed.mean),
        amount(theory.mean),
        ks.observedTheory.toFixed(2),
      ]),
    );
    const caption = markup`${table(["Mean degree", "Data", "Formula", "KS"], rows)}<p>${counted(pair.edges, "edge")}, raw.</p>`;
    return { bipartite: pair.via === "tagging", panel: figure(figures[index], caption) };
  });
  const row = (bipartite: boolean) =>
    markup`<div class="triple">${panels.filter((each) => each.bipartite === bipartite).map(({ panel }) => panel)}</div>`;
  const body = markup`<p>A projection can keep two kinds. Via <em>tagging</em> it is bipartite, and joins two vertices that are in one tagging. Via the third kind, it joins any two, alike or not, that share a vertex of that kind. The figures are of the raw data. The formula counts a neighbour once per path, so these distances hold finite size as well as structure.</p>
${[true, false].map(row)}`;
  return {
    id: "pairs",
    title: "Two kinds",
    summary: "Projections that keep two kinds, such as resources and tags, beside the formula.",
    body,
    figures,
  };
}
