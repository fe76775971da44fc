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
import { findingsSection } from "./sections/findings.ts";
import { methodSection } from "./sections/method.ts";
import { overviewSection } from "./sections/overview.ts";

export async function sectionModules(): Promise<SectionModule[]> {
  const modules = await Promise.all(
    ANALYSES.map(async ({ load }) => (await load()).analysis.section?.()),
  );
  return modules.flatMap((each) => each ?? []);
}

type Drawer = (report: Report) => DrawnSection | null;

/** What explains the answers comes first, and the measurements behind them last. */
async function chaptersOf(
  report: Report,
  listeners: Listeners,
): Promise<{ title: string; sections: DrawnSection[] }[]> {
  const modules = await sectionModules();
  const listed = (name: SectionModule["CHAPTER"]): Drawer[] =>
    modules.filter(({ CHAPTER }) => CHAPTER === name).map(({ section }) => section);
  const chapter = async (title: string, drawers: Drawer[]) => {
    const sections: (DrawnSection | null)[] = [];
    for (const draw of drawers) {
      await breathe(listeners);
      sections.push(draw(report));
    }
    return { title, sections: sections.flatMap((section) => section ?? []) };
  };
  return [
    await chapter("What explains it", listed("explanation")),
    await chapter("The paper's test: pruning", [overviewSection, ...listed("pruning")]),
    await chapter("Measurements", [
      degreeSection,
      ...listed("evidence"),
      largestSection,
      methodSection,
    ]),
  ];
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
  const findings = findingsSection(report, omissionSentence(report, await reportParts()));
  const chapters = await chaptersOf(report, listeners);
  const all = [findings, ...chapters.flatMap(({ sections }) => sections)];
  return {
    page: renderShell(
      { title, sort: "report", createdAt, header, sections: [findings], chapters },
      stylesheet,
    ),
    figures: all.flatMap(({ figures }) => figures ?? []),
  };
}
