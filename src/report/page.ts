import { ANALYSES } from "../analyses/all.ts";
import type { SectionModule } from "../analyses/analysis.ts";
import { totalRows } from "../batch/source.ts";
import { breathe } from "../breathe.ts";
import { describeCounts } from "../hypergraph/hypergraph.ts";
import { viewName } from "../hypergraph/view.ts";
import { samplingSentence } from "../inference/sampling.ts";
import type { Figure } from "../page/figure.ts";
import { markup } from "../page/markup.ts";
import type { DrawnSection } from "../page/parts.ts";
import { renderShell } from "../page/shell.ts";
import type { Listeners } from "../progress.ts";
import { DEMO_NOTICE } from "../random/demo.ts";
import { counted } from "../text/wording.ts";
import { omissionSentence, reportParts } from "./parts.ts";
import type { Report } from "./report.ts";
import { changesNotice } from "./sections/changes.ts";
import { degreeSection, largestSection } from "./sections/degrees.ts";
import { methodSection } from "./sections/method.ts";
import { findingsSection, overviewSection } from "./sections/overview.ts";

export async function sectionModules(): Promise<SectionModule[]> {
  const modules = await Promise.all(
    ANALYSES.map(async ({ load }) => (await load()).analysis.section?.()),
  );
  return modules.flatMap((each) => each ?? []);
}

/** Answers first, then what explains them, and then the evidence. */
async function sectionsOf(report: Report, listeners: Listeners): Promise<DrawnSection[]> {
  const modules = await sectionModules();
  const chapter = (name: SectionModule["CHAPTER"]): SectionModule["section"][] =>
    modules.filter(({ CHAPTER }) => CHAPTER === name).map(({ section }) => section);
  const omission = omissionSentence(report, await reportParts());
  const drawers: ((report: Report) => DrawnSection | null)[] = [
    findingsSection,
    () => overviewSection(report, omission),
    ...chapter("explanation"),
    degreeSection,
    ...chapter("evidence"),
    largestSection,
    methodSection,
  ];
  const sections: (DrawnSection | null)[] = [];
  for (const draw of drawers) {
    await breathe(listeners);
    sections.push(draw(report));
  }
  return sections.flatMap((section) => section ?? []);
}

export async function renderPage(
  report: Report,
  stylesheet: string,
  listeners: Listeners,
): Promise<{ page: string; figures: Figure[] }> {
  const { title, createdAt, view } = report;
  const { setAside } = totalRows(report.sources);
  const sampling = samplingSentence(report.variants);
  const header = markup`<p class="counts">${describeCounts(report.variants.raw.counts)}</p>
${view !== null && markup`<p class="notice view">This is a view of the store: ${viewName(view)}.</p>`}
${report.demo && markup`<p class="notice">${DEMO_NOTICE}</p>`}
${setAside > 0 && markup`<p class="notice">This leaves out ${counted(setAside, "malformed row")} of the input. See <a href="#method">Method</a>.</p>`}
${sampling !== undefined && markup`<p class="notice view">${sampling}</p>`}
${changesNotice(report)}`;
  const sections = await sectionsOf(report, listeners);
  return {
    page: renderShell({ title, sort: "report", createdAt, header, sections }, stylesheet),
    figures: sections.flatMap(({ figures }) => figures ?? []),
  };
}
