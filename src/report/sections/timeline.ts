import { periodCells } from "../../compare/timeline.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { capitalised, counted } from "../../text/wording.ts";
import type { Figures } from "../figures/all.ts";
import { markup } from "../markup.ts";
import type { Report } from "../report.ts";
import { figure, type Section, table } from "./parts.ts";

export function timelineSection({ timeline }: Report, { further }: Figures): Section | null {
  if (timeline === null) return null;
  const { by, periods, undated } = timeline;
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
<div class="triple">${further.timeline.map((each) => figure(each))}</div>
${table(header, periods.map(periodCells), "numbers headed")}`;
  return { id: "timeline", title: "Timeline", body };
}
