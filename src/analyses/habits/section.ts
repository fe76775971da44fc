import { capitalised, counted, percent } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, table, verdictLabel } from "../../display/html/parts.ts";
import { repeatsSentence, SHARE_LIMITS, topicsSentence } from "../../display/words/between.ts";
import { descentOf, gapAndSteps, ladderSentence } from "../../display/words/ladder.ts";
import { DOUBTS, doubtNote } from "../../display/words/verdicts.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { drawnRungs, type Habits } from "../../judge/ladder.ts";
import { couldMove } from "../../judge/rules/rung.ts";
import type { Verdict } from "../../judge/rules/verdict.ts";
import {
  type RawProjections,
  rawProjectionsFor,
  topicsBesideHabits,
} from "../../judge/sampling.ts";
import { mean } from "../../judge/statistics/summary.ts";
import { NULLS } from "../../nulls/all.ts";
import type { NullModel } from "../../nulls/null-model.ts";
import type { ReportCore } from "../analysis.ts";
import { projectionFigureName } from "../chance/projection-figure.ts";
import { rungFigure } from "./figure.ts";

export const CHAPTER = "explanation";
export const FIGURES = /^ladder-projections$/;

const HEAD = { id: "explanation", title: "Attribution" };

/** What a reader needs beyond what a model keeps. */
const NOTES: Record<string, string> = {
  degrees: "This is the paper's model, and what this page calls chance.",
  habits:
    "That shape is how many tags go on each resource, and how often a tag is used again. Tags and resources pass only between users who are about as active.",
};

export function section(report: ReportCore): DrawnSection | null {
  const { habits } = report;
  if (habits === null) return null;
  const raw = rawProjectionsFor(report, "habits");
  const { projections, draws, moved } = habits;
  if (!couldMove(moved)) {
    const summary = `One cannot tell what multiple tagging accounts for, because ${DOUBTS[raw.counts.user === 1 ? "oneUser" : "littleMoved"]}.`;
    const body = markup`<p>That is measured with draws in which users swap tags and resources, while each keeps the shape of their own tagging. Here a draw gives ${percent(moved.resource, 0)} of the taggings another resource and ${percent(moved.tag, 0)} another tag, so it says nothing that the data does not.</p>`;
    return { ...HEAD, summary, body };
  }
  const topics = topicsBesideHabits(report);
  const drawing = rungFigure(raw, habits, topics);
  const nested = drawnRungs(habits, topics).filter(({ model }) => model.isNested);
  const models: NullModel[] = [NULLS[0], ...nested.map(({ model }) => model)];
  const labels = models.map(({ label }) => capitalised(label));
  const terms = models.map(
    ({ name, keeps }, index) =>
      markup`<dt>${labels[index]}</dt><dd>Keeps ${keeps}. ${NOTES[name] ?? ""}</dd>\n`,
  );

  const judged = (ks: number, verdict: Verdict): Markup =>
    markup`${ks.toFixed(2)} ${verdictLabel(verdict)}`;
  const verdicts = projections.map((each, index) => [
    markup`<a href="#${projectionFigureName(each, "raw")}">${projectionName(each)}</a>`,
    judged(raw.projections[index].ks.observedFiniteSize, raw.projections[index].verdict),
    ...nested.map(({ rungs: { [index]: rung } }) => (rung ? judged(rung.ks, rung.verdict) : "–")),
  ]);
  const doubts = doubtNote([
    ...raw.projections,
    ...nested.flatMap(({ rungs }) => rungs.flatMap((rung) => rung ?? [])),
  ]);

  const descents = (topics ?? habits).projections.map(({ steps }) => descentOf(steps, models));
  const steps = projections.map((each, index) => [
    projectionName(each),
    ...gapAndSteps(descents[index]),
    each.distinctPartners.ks.toFixed(2),
  ]);
  const stepHeader = [
    ...["Projection", "Gap to the formula", ...models.map(({ step }) => capitalised(step.cause))],
    ...["Remainder", "Gap on distinct partners"],
  ];
  const paragraphs: (string | false)[] = [
    shareSentences(raw, habits),
    topics !== null &&
      `A draw within any small groups moves less, and so stays closer to the data. So the topics stand beside shuffled ones of the same sizes. ${topicsSentence(topics)}`,
    repeatsSentence(habits.repeats, topics?.repeats) ?? false,
  ];
  const body = markup`<p>A <dfn>null model</dfn> is a way to deal the data again at random while keeping some of it. What it keeps cannot explain a departure from it. These form a ladder, in which each keeps all that the one above keeps. None throws a tagging away.</p>
<dl class="terms">${terms}</dl>
<div class="beside">${figure(drawing)}<div>${table(["Projection", ...labels], verdicts, "verdicts")}
<p class="footnote">From ${counted(draws, "draw")} of each. One that keeps the habits gives ${percent(moved.resource, 0)} of the taggings another resource, and ${percent(moved.tag, 0)} another tag.${doubts}</p></div></div>
${paragraphs.map((text) => text && markup`<p>${text}</p>\n`)}
<p>The gap is the KS distance from the data to the paper's formula. Each rung of the ladder takes a part of it away, starting with the <dfn>finite size</dfn> of the network, which the formula ignores. The remainder is what no rung keeps, and noise. A negative part narrows the gap.</p>
${table(stepHeader, steps, "numbers headed")}
<p class="footnote">The last column is the gap if the formula counts each vertex's distinct partners in place of its taggings. That allows for multiple tagging, but still assumes an infinite network.</p>`;
  const having = (wanted: Verdict): boolean =>
    raw.projections.some(({ verdict }) => verdict === wanted);
  const summary = having("departs")
    ? ladderSentence(descents, models)
    : `No projection ${having("undecided") ? "is seen to depart" : "departs"} from chance in its numbers of neighbours, so there is no share of those to attribute.`;
  return { ...HEAD, summary, body, figures: [drawing] };
}

/** Ties the share on the first screen to the distances of this section. */
function shareSentences(raw: RawProjections, { explained, projections }: Habits): string | false {
  if (!explained) return false;
  const before = mean(raw.projections.map(({ ks }) => ks.observedFiniteSize));
  const after = mean(projections.map(({ ks }) => ks));
  return `The mean distance from chance is ${before.toFixed(2)}, and that from users' habits ${after.toFixed(2)}. That fall, of ${percent(explained, 0)}, is the share that goes with multiple tagging and the users' other habits. ${SHARE_LIMITS}`;
}
