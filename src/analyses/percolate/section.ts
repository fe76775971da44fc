import { counted, percent } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, table } from "../../display/html/parts.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { REMOVAL_ORDERS, type RemovalOrder } from "../../hypergraph/removal.ts";
import type { ReportCore } from "../analysis.ts";
import type { Percolation } from "./curves.ts";
import { kindShown, percolationFigure } from "./figure.ts";
import type { PercolationField } from "./in-report.ts";

/** The question that each figure's table answers, and its step on the curve. */
const CASES: Record<RemovalOrder, { label: string; step: number }> = {
  random: { label: "Half go", step: 50 },
  highest: { label: "Top 1% go", step: 99 },
};

function caption(experiments: Percolation[], order: RemovalOrder): Markup {
  const { label, step } = CASES[order];
  const kind = kindShown(experiments[0].remove);
  const row = (heading: string, cell: (experiment: Percolation) => string): string[] => [
    heading,
    ...experiments.map(cell),
  ];
  return table(
    row("Rule", ({ rule }) => rule),
    [
      row(`${label}: measured`, ({ curve }) => percent(curve[step].observed[kind])),
      row(`${label}: predicted`, ({ curve }) => percent(curve[step].theory[kind])),
      row("Giant cluster above", ({ threshold, giant }) =>
        threshold === null ? giant : percent(threshold, 2),
      ),
    ],
  );
}

export const CHAPTER = "evidence";
export const FIGURES = /^percolation-[a-z-]+$/;

export function section({ percolation }: ReportCore & PercolationField): DrawnSection | null {
  if (percolation === null) return null;
  const grid = REMOVAL_ORDERS.map((order) =>
    KINDS.map((kind) => {
      const experiments = percolation.filter(
        (each) => each.order === order && each.remove[0] === kind,
      );
      return { drawn: percolationFigure(experiments), text: caption(experiments, order) };
    }),
  );
  const figures = grid.flat().map(({ drawn }) => drawn);
  const rows = grid.map(
    (row) => markup`<div class="triple">${row.map(({ drawn, text }) => figure(drawn, text))}</div>`,
  );
  const body = markup`<p>What share of all resources, or of all users, can one still surf to when vertices are removed? By the paper's <em>vertex</em> rule, a tagging still joins its other two corners. By the <em>tagging</em> rule it goes with any corner, as when a photo turns private. Dots are the raw data, averaged over ${counted(percolation[0].runs, "run")}, and lines are the theory for random data with the same degrees.</p>
${rows}
<p class="footnote">The last row is the threshold: the kept share below which theory has no giant cluster. “Always” means that the other two kinds hold one together by themselves, and “never” that there is none to begin with.</p>`;
  return {
    id: "percolation",
    title: "Percolation",
    summary: "How much still hangs together as users, resources or tags are removed.",
    body,
    figures,
  };
}
