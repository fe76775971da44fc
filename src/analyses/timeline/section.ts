import { type Markup, markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, table } from "../../display/html/parts.ts";
import type { ReportCore } from "../analysis.ts";
import { conclusionOf, testsInWords } from "./change-words.ts";
import { timelineFigures } from "./figure.ts";
import type { TimelineField } from "./in-report.ts";
import type { Timeline } from "./periods.ts";
import { type Column, rowsOf, tableOfWhole, tablesOf } from "./tables.ts";
import { baselineInWords, gapsOf, sampleErrorSentence, undatedSentence } from "./words.ts";

export const CHAPTER = "explanation";
export const FOR_ONE_USER = true;
export const FIGURES = /^timeline-[a-z-]+$/;

export function section({ timeline, variants }: ReportCore & TimelineField): DrawnSection | null {
  if (timeline === null) return null;
  const { by } = timeline;
  const figures = timelineFigures(timeline);
  const isOneUser = variants.raw.counts.user === 1;
  const { size, structure } = tablesOf(timeline, isOneUser);
  const tests = testsInWords(timeline).map((test) => markup`<p>${test}</p>`);
  const ofWhole =
    timeline.whole !== undefined &&
    markup`<h4>All the taggings</h4>
<p>This table alone is not about the sample. ${sampleErrorSentence(timeline)}</p>
${tableOf(tableOfWhole(by, timeline.whole))}
<h4>The sample</h4>\n`;
  const body = markup`${ofWhole}<p>The taggings of each ${by}, in UTC, are analysed on their own. ${baselineInWords(timeline).join(" ")}</p>
<p>In the charts, dots are the data. A dashed line is what volume alone would give, and its band is the range of the random deals.</p>
<div class="pair">${figures.map((each) => figure(each))}</div>
${tests.length > 0 && markup`<h4>What changed</h4>\n${tests}`}
<h4>Size and vocabulary</h4>
<p>The vocabulary is the set of tags in use. A tag is new in the first ${by} that has it, and “tags so far” counts those of that ${by} and all before it.</p>
${tableOf(size)}
${structureInWords(timeline, isOneUser)}
${tableOf(structure)}`;
  return { id: "timeline", title: "Timeline", summary: conclusionOf(timeline), body, figures };
}

const MULTIPLE_TAGGING =
  "Multiple tagging is a user’s putting several tags on one resource, or one tag on several. It is given as the share of the taggings that pruning removes.";

function structureInWords(timeline: Timeline, isOneUser: boolean): Markup {
  if (isOneUser) {
    return markup`<h4>Multiple tagging</h4>
<p>${MULTIPLE_TAGGING} ${undatedSentence(timeline)}</p>`;
  }
  return markup`<h4>Structure and distance from chance</h4>
<p>${MULTIPLE_TAGGING} The largest component is the largest part that taggings connect, as a share of the resources.</p>
<p>KS is the distance from chance, from 0 (the same) to 1 (nothing in common). It is the mean of the nine projections, before pruning (raw) and after it. ${gapsOf(timeline).join(" ")}</p>`;
}

function tableOf(columns: Column[]): Markup {
  const show = (text: string, { isBaseline }: Column): Markup | string =>
    isBaseline ? markup`<span class="key">${text}</span>` : text;
  const header = columns.map((column) => show(column.heading, column));
  return table(header, rowsOf(columns, show), "numbers headed");
}
