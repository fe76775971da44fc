import { capitalised, counted, percent, signed } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { doubtNote, figure, table, verdictLabel } from "../../display/html/parts.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { couldMove, ladderSentence, STEP_NAMES, STEPS } from "../../judge/ladder.ts";
import { rawBeside } from "../../judge/sampling.ts";
import type { Verdict } from "../../judge/verdict.ts";
import { DOUBTS } from "../../judge/verdict.ts";
import type { ReportCore } from "../analysis.ts";
import { projectionFigureName } from "../chance/projection-figure.ts";
import { rungFigure } from "./figure.ts";

export const CHAPTER = "explanation";
export const FIGURES = /^ladder-projections$/;

const TITLE = "Attribution";

export function section(report: ReportCore): DrawnSection | null {
  const { habits } = report;
  if (habits === null) return null;
  const raw = rawBeside(report, "habits");
  const { projections, draws, moved } = habits;
  if (!couldMove(moved)) {
    const summary = `One cannot tell what multiple tagging accounts for, because ${DOUBTS[raw.counts.user === 1 ? "oneUser" : "littleMoved"]}.`;
    const body = markup`<p>That is measured with draws in which users swap tags and resources, while each keeps the shape of their own tagging. Here a draw gives ${percent(moved.resource, 0)} of the taggings another resource and ${percent(moved.tag, 0)} another tag, so it says nothing that the data does not.</p>`;
    return { id: "explanation", title: TITLE, summary, body };
  }
  const rungs = rungFigure(raw, habits);
  const judged = (ks: number, verdict: Verdict): Markup =>
    markup`${ks.toFixed(2)} ${verdictLabel(verdict)}`;
  const verdicts = projections.map((each, index) => [
    markup`<a href="#${projectionFigureName(each, "raw")}">${projectionName(each)}</a>`,
    judged(raw.projections[index].ks.observedFiniteSize, raw.projections[index].verdict),
    judged(each.ks, each.verdict),
    each.agreement ? judged(each.agreement.ks, each.agreement.verdict) : "–",
  ]);
  const steps = projections.map((each, index) => [
    projectionName(each),
    raw.projections[index].ks.observedTheory.toFixed(2),
    ...STEPS.map((step) =>
      step === "agreement" && !each.agreement ? "–" : signed(each.steps[step], 2),
    ),
    each.distinctPartners.ks.toFixed(2),
  ]);
  const stepHeader = [
    "Projection",
    "Gap to the formula",
    ...STEPS.map((step) => capitalised(STEP_NAMES[step])),
    "Gap on distinct partners",
  ];
  const body = markup`<p>A <dfn>null model</dfn> is a way to deal the data again at random while keeping some of it. What it keeps cannot explain a departure from it. These three form a ladder, and none throws a tagging away.</p>
<dl class="terms"><dt>Degrees only</dt><dd>Keeps every vertex's number of taggings. This is the paper's model, and what this page calls chance.</dd>
<dt>Users' habits</dt><dd>Also keeps the shape of each user's own tagging: how many tags go on each resource, and how often a tag is used again. Only which tags and resources those are is dealt again. What departs from this lies between users.</dd>
<dt>Agreement</dt><dd>Keeps how many users agree on each tag of a resource, whichever tag that is. It gives up the habits, so it serves only the two projections between resources and tags. What departs from this is topics.</dd></dl>
<div class="beside">${figure(rungs)}<div>${table(["Projection", "Degrees only", "Users' habits", "Agreement"], verdicts, "verdicts")}
<p class="footnote">From ${counted(draws, "draw")} of each. One that keeps the habits gives ${percent(moved.resource, 0)} of the taggings another resource, and ${percent(moved.tag, 0)} another tag.${doubtNote([...raw.projections, ...projections])}</p></div></div>
<p>The gap is the KS distance from the data to the paper's formula. Each step up the ladder takes a part of it away, starting with the <dfn>finite size</dfn> of the network, which the formula ignores. The remainder holds topics, communities and noise, and where there is a dash also agreement. A negative part narrows the gap.</p>
${table(stepHeader, steps, "numbers headed")}
<p class="footnote">The last column is the gap if the formula counts each vertex's distinct partners in place of its taggings. That allows for multiple tagging, but still assumes an infinite network.</p>`;
  const summary = raw.projections.some(({ verdict }) => verdict === "departs")
    ? ladderSentence(projections.map((each) => each.steps))
    : "No projection departs from chance, so there is little to attribute.";
  return { id: "explanation", title: TITLE, summary, body, figures: [rungs] };
}
