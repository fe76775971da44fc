import { amount, counted, small, whole } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, table, verdictLabel } from "../../display/html/parts.ts";
import { describeDistance } from "../../display/words/samples.ts";
import { DOUBTS, levelSentence } from "../../display/words/verdicts.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import type { Ensemble } from "../../judge/ensemble.ts";
import type { Rung } from "../../judge/rules/rung.ts";
import { couldMove } from "../../judge/rules/rung.ts";
import { habitsOfWhole } from "../../judge/sampling.ts";
import type { Projection } from "../../judge/variant.ts";
import { VARIANTS } from "../../prune/rules.ts";
import type { ReportCore } from "../analysis.ts";
import { projectionFigure } from "./projection-figure.ts";

function caption(
  projection: Projection,
  shuffled?: Ensemble["projections"][number],
  rung?: Rung,
): Markup {
  const { observed, theory, finiteSize, ks, chanceLevel, verdict, cause, formulaApplies } =
    projection;
  const { sample, edges, max } = observed;
  const margin = sample ? ` ± ${amount(sample.meanMargin)}` : "";
  const size = sample
    ? `From a sample of ${whole(sample.size)} vertices: about ${counted(edges, "edge")}; highest degree at least ${whole(max)}.`
    : `${counted(edges, "edge")}; highest degree ${whole(max)}.`;
  const rows = [
    ["Mean degree", amount(observed.mean) + margin, amount(finiteSize.mean), amount(theory.mean)],
    [
      "KS to observed",
      "",
      ...[ks.observedFiniteSize, ks.observedTheory].map((each) =>
        describeDistance(each, projection),
      ),
    ],
  ];
  if (shuffled) {
    const tests = [shuffled.ks.observedFiniteSize, shuffled.ks.observedTheory];
    rows.push(["Mean KS of shuffles", "", ...tests.map(({ mean }) => mean.toFixed(2))]);
    rows.push(["p-value", "", ...tests.map(({ p }) => small(p))]);
  }
  return markup`${table(["", sample ? "Sampled" : "Observed", "Finite-size", "Formula"], rows)}
<p>${verdictLabel(verdict)} ${cause ? `That is because ${DOUBTS[cause]}. ` : ""}${levelSentence(ks.observedFiniteSize, chanceLevel)}${rung ? ` From users' habits, the KS is ${rung.ks.toFixed(2)}.` : ""} The formula ${formulaApplies ? "applies" : "does not apply"}. ${size}</p>`;
}

export const CHAPTER = "evidence";

export function section(report: ReportCore): DrawnSection {
  const { variants, ensembles } = report;
  const habits = habitsOfWhole(report);
  const figures = variants.raw.projections.map((_, index) =>
    VARIANTS.map((variant) => projectionFigure(report, variant, index)),
  );
  const pairs = variants.raw.projections.map(({ onto }, index) => {
    const panels = VARIANTS.map((variant, side) =>
      figure(
        figures[index][side],
        caption(
          variants[variant].projections[index],
          ensembles?.[variant].projections[index],
          variant === "raw" && habits && couldMove(habits.moved)
            ? habits.projections[index]
            : undefined,
        ),
      ),
    );
    return { onto, pair: markup`<div class="pair">${panels}</div>\n` };
  });
  const groups = KINDS.map(
    (kind) =>
      markup`<h4>Onto ${kind}s</h4>\n${pairs.filter(({ onto }) => onto === kind).map(({ pair }) => pair)}`,
  );
  const body = markup`<p>Each figure gives the share of vertices with at most <i>k</i> neighbours, so a curve further left means fewer neighbours. The <em>finite-size prediction</em> is what random tagging gives at this size, and the grey bar marks its widest gap to the data. The <em>formula</em> is the paper's, for an infinite network; in the shaded range it predicts more neighbours than there are vertices.${habits !== null && markup` The raw data also has the curves of the <a href="#explanation">null models that keep multiple tagging</a>.`}${ensembles !== null && ` The pale band holds 95% of ${counted(ensembles.raw.shuffles, "exact shuffle")}, and a p-value is the share of them, with the data, that lie at least as far from that prediction. For the pruned data, the shuffles keep users' habits and are then pruned.`}</p>
${groups}`;
  return {
    id: "projections",
    title: "Projections",
    summary: "The numbers of neighbours in each of the nine, raw and pruned, beside every model.",
    body,
    figures: figures.flat(),
  };
}
