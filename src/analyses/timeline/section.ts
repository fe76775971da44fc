import { KINDS } from "../../hypergraph/kinds.ts";
import { markup } from "../../page/markup.ts";
import type { DrawnSection } from "../../page/parts.ts";
import { figure, table } from "../../page/parts.ts";
import { capitalised, counted } from "../../text/wording.ts";
import type { ReportCore } from "../analysis.ts";
import { timelineFigures } from "./figure.ts";
import type { TimelineField } from "./in-report.ts";
import { periodCells } from "./periods.ts";

export const CHAPTER = "explanation";
export const FIGURES = /^timeline-[a-z-]+$/;

export function section({ timeline }: ReportCore & TimelineField): DrawnSection | null {
  if (timeline === null) return null;
  const { by, periods, undated } = timeline;
  const figures = timelineFigures(timeline);
  const counts = ["Taggings", ...KINDS.map((kind) => `${capitalised(kind)}s`)];
  const header = [
    capitalised(by),
    ...counts,
    "Multiple tagging",
    "Largest component",
    "KS raw",
    "KS pruned",
  ];
  const body = markup`<p>The taggings of each ${by}, in UTC, analysed on their own: the share that pruning removes, the share of resources in the largest component, and the mean distance of the nine projections from chance. A dash marks a ${by} that is too small to tell.${undated > 0 && ` This leaves out ${counted(undated, "tagging")} without a time.`}</p>
<div class="triple">${figures.map((each) => figure(each))}</div>
${table(header, periods.map(periodCells), "numbers headed")}`;
  return { id: "timeline", title: "Timeline", body, figures };
}
