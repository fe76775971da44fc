import { totalRows } from "../batch/source.ts";
import { describeCounts } from "../hypergraph/hypergraph.ts";
import { DEMO_NOTICE } from "../random/demo.ts";
import { counted } from "../text/wording.ts";
import type { Figures } from "./figures/all.ts";
import { Markup, markup } from "./markup.ts";
import type { Report } from "./report.ts";
import { changesNotice } from "./sections/changes.ts";
import { componentSection } from "./sections/components.ts";
import { degreeSection, largestSection } from "./sections/degrees.ts";
import { methodSection } from "./sections/method.ts";
import { findingsSection, overviewSection } from "./sections/overview.ts";
import type { Section } from "./sections/parts.ts";
import { projectionSection } from "./sections/projections.ts";

const SECTIONS: ((report: Report, figures: Figures) => Section)[] = [
  findingsSection,
  overviewSection,
  degreeSection,
  projectionSection,
  componentSection,
  largestSection,
  methodSection,
];

/** The page has no script and fetches nothing, and its content security policy holds it to that. */
export function renderPage(report: Report, figures: Figures, stylesheet: string): string {
  const sections = SECTIONS.map((section) => section(report, figures));
  const { setAside } = totalRows(report.sources);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${report.title}: hyperfolk report</title>
<style>${new Markup(stylesheet)}</style>
</head>
<body>
<header>
<p class="kicker">hyperfolk report, ${report.createdAt.slice(0, 10)}</p>
<h1>${report.title}</h1>
<p class="counts">${describeCounts(report.variants.raw.counts)}</p>
${report.demo && markup`<p class="notice">${DEMO_NOTICE}</p>`}
${setAside > 0 && markup`<p class="notice">This leaves out ${counted(setAside, "malformed row")} of the input. See <a href="#method">Method</a>.</p>`}
${changesNotice(report)}
<nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
</header>
<main>
${sections.map(({ id, title, body }) => markup`<section id="${id}">\n<h2>${title}</h2>\n${body}\n</section>\n`)}
</main>
</body>
</html>
`.source;
}
