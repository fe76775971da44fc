import { totalRows } from "../batch/source.ts";
import { samplingSentence } from "../compare/sampling.ts";
import { describeCounts } from "../hypergraph/hypergraph.ts";
import { viewName } from "../hypergraph/view.ts";
import { DEMO_NOTICE } from "../random/demo.ts";
import { counted } from "../text/wording.ts";
import type { Figures } from "./figures/all.ts";
import { markup } from "./markup.ts";
import type { Report } from "./report.ts";
import { attributionSection } from "./sections/attribution.ts";
import { changesNotice } from "./sections/changes.ts";
import { communitySection } from "./sections/communities.ts";
import { componentSection } from "./sections/components.ts";
import { degreeSection, largestSection } from "./sections/degrees.ts";
import { departureSection } from "./sections/departures.ts";
import { methodSection } from "./sections/method.ts";
import { findingsSection, overviewSection } from "./sections/overview.ts";
import { pairSection } from "./sections/pairs.ts";
import type { Section } from "./sections/parts.ts";
import { percolationSection } from "./sections/percolation.ts";
import { projectionSection } from "./sections/projections.ts";
import { timelineSection } from "./sections/timeline.ts";
import { renderShell } from "./shell.ts";

/** Answers first, then the evidence. A section is null where the report has nothing for it. */
const SECTIONS: ((report: Report, figures: Figures) => Section | null)[] = [
  findingsSection,
  overviewSection,
  attributionSection,
  departureSection,
  communitySection,
  timelineSection,
  degreeSection,
  projectionSection,
  pairSection,
  componentSection,
  percolationSection,
  largestSection,
  methodSection,
];

export function renderPage(report: Report, figures: Figures, stylesheet: string): string {
  const { title, createdAt, view } = report;
  const { setAside } = totalRows(report.sources);
  const sampling = samplingSentence(report.variants);
  const header = markup`<p class="counts">${describeCounts(report.variants.raw.counts)}</p>
${view !== null && markup`<p class="notice view">This is a view of the store: ${viewName(view)}.</p>`}
${report.demo && markup`<p class="notice">${DEMO_NOTICE}</p>`}
${setAside > 0 && markup`<p class="notice">This leaves out ${counted(setAside, "malformed row")} of the input. See <a href="#method">Method</a>.</p>`}
${sampling !== undefined && markup`<p class="notice view">${sampling}</p>`}
${changesNotice(report)}`;
  const sections = SECTIONS.flatMap((section) => section(report, figures) ?? []);
  return renderShell({ title, sort: "report", createdAt, header, sections }, stylesheet);
}
