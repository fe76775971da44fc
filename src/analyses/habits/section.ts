import { capitalised, counted, percent, signed } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, table, verdictLabel } from "../../display/html/parts.ts";
import { ladderSentence, stepName } from "../../display/words/ladder.ts";
import { DOUBTS, doubtNote } from "../../display/words/verdicts.ts";
import { KINDS, kindSetName, projectionName } from "../../hypergraph/kinds.ts";
import { DRAWN_RUNGS, rungIn, STEPS } from "../../judge/ladder.ts";
import { couldMove } from "../../judge/rules/rung.ts";
import type { Verdict } from "../../judge/rules/verdict.ts";
import { rawProjectionsFor } from "../../judge/sampling.ts";
import type { NullName } from "../../nulls/all.ts";
import { chanceNull, NULLS, nullModel, serves } from "../../nulls/all.ts";
import type { ReportCore } from "../analysis.ts";
import { projectionFigureName } from "../chance/projection-figure.ts";
import { rungFigure } from "./figure.ts";

export const CHAPTER = "explanation";
export const FIGURES = /^ladder-projections$/;

const TITLE = "Attribution";

function meaningOf(name: NullName): string {
  const { keeps, isNested, serves: kinds } = nullModel(name);
  return [
    `Keeps ${keeps}.`,
    name === chanceNull("raw") && "This is the paper's model, and what this page calls chance.",
    name === "habits" &&
      "That shape is how many tags go on each resource, and how often a tag is used again. What departs from this lies between users.",
    !isNested && "It gives up some of what the models above keep.",
    kinds.length < KINDS.length &&
      `It serves only the projections between ${kindSetName([...kinds])}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function section(report: ReportCore): DrawnSection | null {
  const { habits } = report;
  if (habits === null) return null;
  const raw = rawProjectionsFor(report, "habits");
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
    ...DRAWN_RUNGS.map(({ name }) => {
      const rung = rungIn(each, name);
      return rung ? judged(rung.ks, rung.verdict) : "–";
    }),
  ]);
  const steps = projections.map((each, index) => [
    projectionName(each),
    raw.projections[index].ks.observedTheory.toFixed(2),
    ...NULLS.map(({ name, step }) =>
      serves(name, [each.onto, ...each.via]) ? signed(each.steps[step.field], 2) : "–",
    ),
    signed(each.steps.remainder, 2),
    each.distinctPartners.ks.toFixed(2),
  ]);
  const stepHeader = [
    "Projection",
    "Gap to the formula",
    ...STEPS.map((step) => capitalised(stepName(step))),
    "Gap on distinct partners",
  ];
  const labels = NULLS.map(({ label }) => capitalised(label));
  const terms = NULLS.map(
    ({ name }, index) => markup`<dt>${labels[index]}</dt><dd>${meaningOf(name)}</dd>\n`,
  );
  const body = markup`<p>A <dfn>null model</dfn> is a way to deal the data again at random while keeping some of it. What it keeps cannot explain a departure from it. These form a ladder, and none throws a tagging away.</p>
<dl class="terms">${terms}</dl>
<div class="beside">${figure(rungs)}<div>${table(["Projection", ...labels], verdicts, "verdicts")}
<p class="footnote">From ${counted(draws, "draw")} of each. One that keeps the habits gives ${percent(moved.resource, 0)} of the taggings another resource, and ${percent(moved.tag, 0)} another tag.${doubtNote([...raw.projections, ...projections])}</p></div></div>
<p>The gap is the KS distance from the data to the paper's formula. Each step up the ladder takes a part of it away, starting with the <dfn>finite size</dfn> of the network, which the formula ignores. The remainder holds topics, communities and noise, and where there is a dash also agreement. A negative part narrows the gap.</p>
${table(stepHeader, steps, "numbers headed")}
<p class="footnote">The last column is the gap if the formula counts each vertex's distinct partners in place of its taggings. That allows for multiple tagging, but still assumes an infinite network.</p>`;
  const summary = raw.projections.some(({ verdict }) => verdict === "departs")
    ? ladderSentence(projections.map((each) => each.steps))
    : "No projection departs from chance, so there is little to attribute.";
  return { id: "explanation", title: TITLE, summary, body, figures: [rungs] };
}
