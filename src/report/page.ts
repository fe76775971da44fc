import { ANALYSES } from "../analyses/all.ts";
import type { SectionModule } from "../analyses/analysis.ts";
import { breathe } from "../base/cancellation.ts";
import type { Listeners } from "../base/progress.ts";
import { counted } from "../base/text/wording.ts";
import type { Figure } from "../display/html/figure.ts";
import { markup } from "../display/html/markup.ts";
import type { DrawnSection } from "../display/html/parts.ts";
import type { Chapter } from "../display/html/shell.ts";
import { renderShell } from "../display/html/shell.ts";
import { samplingSentence } from "../display/words/samples.ts";
import { describeCounts } from "../hypergraph/hypergraph.ts";
import { DEMO_NOTICE } from "../nulls/synthetic/demo.ts";
import { totalRows } from "../store/load-buffer/source.ts";
import { viewName } from "../view/view.ts";
import { isPersonal } from "./findings/one-user.ts";
import { reportParts, shortcutSentences } from "./parts.ts";
import type { Report } from "./report.ts";
import { changesNotice } from "./sections/changes.ts";
import { degreeSection, largestSection } from "./sections/degrees.ts";
import { findingsSection, personalSection } from "./sections/findings.ts";
import { methodSection } from "./sections/method.ts";
import { overviewSection } from "./sections/overview.ts";
import { markedIfSampled } from "./sections/samples.ts";

/** Each with the field of report.json that its analysis adds, if there is one. */
export async function sectionModules(): Promise<(SectionModule & { field?: string })[]> {
  const modules = await Promise.all(
    ANALYSES.map(async ({ load }) => {
      const { analysis } = await load();
      const [module, inReport] = await Promise.all([analysis.section?.(), analysis.inReport?.()]);
      return module ? [{ ...module, field: inReport?.part.field }] : [];
    }),
  );
  return modules.flat();
}

type Drawer = (report: Report) => DrawnSection | null;

/** A section, and whether the page on one user shows it. */
type Entry = [draw: Drawer, forOneUser?: boolean];

/** What explains the answers comes first, and the measurements behind them last. */
async function outlineOf(): Promise<{ title: string; entries: Entry[] }[]> {
  const modules = await sectionModules();
  const listed = (name: SectionModule["CHAPTER"]): Entry[] =>
    modules
      .filter(({ CHAPTER }) => CHAPTER === name)
      .map((each) => [
        (report) => markedIfSampled(each.section(report), report, each.field),
        each.FOR_ONE_USER,
      ]);
  return [
    { title: "What explains it", entries: listed("explanation") },
    { title: "The paper's test: pruning", entries: [[overviewSection], ...listed("pruning")] },
    {
      title: "Measurements",
      entries: [
        [degreeSection, true],
        ...listed("evidence"),
        [largestSection, true],
        [methodSection, true],
      ],
    },
  ];
}

/** The figures are of all sections, shown or not, so that every report writes the same files. */
async function chaptersOf(
  report: Report,
  listeners: Listeners,
): Promise<{ chapters: Chapter[]; figures: Figure[] }> {
  const personal = isPersonal(report);
  const chapters: Chapter[] = [];
  const figures: Figure[] = [];
  for (const { title, entries } of await outlineOf()) {
    const sections: DrawnSection[] = [];
    for (const [draw, forOneUser] of entries) {
      await breathe(listeners);
      const section = draw(report);
      figures.push(...(section?.figures ?? []));
      if (section && (forOneUser || !personal)) sections.push(section);
    }
    const isOwn = personal && chapters.length === 0;
    if (sections.length > 0)
      chapters.push({ title: isOwn ? "In detail" : title, sections, isOpen: isOwn });
  }
  return { chapters, figures };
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
  const shortcuts = shortcutSentences(report, await reportParts());
  const findings = findingsSection(report, shortcuts);
  const sections = [isPersonal(report) ? personalSection(report, shortcuts) : findings];
  const { chapters, figures } = await chaptersOf(report, listeners);
  return {
    page: renderShell({ title, sort: "report", createdAt, header, sections, chapters }, stylesheet),
    figures: [...(findings.figures ?? []), ...figures],
  };
}
