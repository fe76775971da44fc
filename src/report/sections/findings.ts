import { type Markup, markup } from "../../display/html/markup.ts";
import type { DrawnSection, Section } from "../../display/html/parts.ts";
import { figure } from "../../display/html/parts.ts";
import { folded } from "../../display/html/shell.ts";
import { inReadingOrder } from "../findings/all.ts";
import type { Finding } from "../findings/finding.ts";
import { findingsShown, LEFT_OUT } from "../findings/one-user.ts";
import { ladderFigure } from "../ladder-figure.ts";
import type { Report } from "../report.ts";

const TERMS = {
  Vertex: "A user, a resource or a tag. These are the three kinds.",
  Degree: "A vertex's number of taggings. A hub is a vertex of very high degree.",
  Projection:
    "A network of one kind, in which two vertices are neighbours if they share a vertex of another kind. In “resources via tag”, two resources are neighbours if they share a tag. There are nine: each kind via each of the others, and via both.",
  "KS distance":
    "The widest gap between two distributions of the number of neighbours, after Kolmogorov and Smirnov. It is 0 if they are equal, and 1 if they do not overlap.",
  Draw: "One random version of the data. A null model says what a draw keeps, such as the degrees or each user's habits of multiple tagging.",
  Departs: "Is further from chance than its draws would be, and by enough to matter.",
  Pruning:
    "Throwing away taggings until no user has two with the same resource or the same tag. The raw data is unpruned.",
  Component: "All the vertices that can be reached from one by following taggings.",
  Loop: "Two vertices that both go with the same two others, such as two users who both use two tags. Closure is how often that happens, as a multiple of chance.",
};

function answersOf(findings: Finding[]): Markup[] {
  return findings.map(
    ({ question, answer, gist }) =>
      markup`<div class="finding"><h3>${question}</h3><p class="answer">${answer}</p><p>${gist}</p></div>\n`,
  );
}

/** The first screen: the answers in plain words, and the ladder. Their numbers are folded beneath. */
export function findingsSection(report: Report, shortcuts: string | undefined): DrawnSection {
  const findings = inReadingOrder(report.findings);
  const ladder = ladderFigure(report);
  const terms = Object.entries(TERMS).map(
    ([term, meaning]) => markup`<dt>${term}</dt><dd>${meaning}</dd>\n`,
  );
  const numbers = folded({
    id: "numbers",
    title: "The numbers behind the answers",
    summary: "With the terms that the rest of this page uses.",
    body: markup`<dl class="terms">${terms}</dl>
${findings.map(({ question, detail }) => markup`<h4>${question}</h4><p>${detail}</p>\n`)}`,
  });
  const body = markup`<p class="primer">A <dfn>tagging</dfn> is one user putting one tag on one resource. Two resources are <dfn>neighbours</dfn> if they share a user or a tag, and likewise for users and tags. Each of the nine ways to count neighbours is a <dfn>projection</dfn>. <dfn>Chance</dfn> is the data dealt again at random, with every user, resource and tag keeping its number of taggings.</p>
<div class="opening"><div class="findings">${answersOf(findings)}</div>
${figure(ladder, markup`<p>Each bar is a random model, and each keeps all that the one above keeps. Its length is how far the model's numbers of neighbours are from the real ones, as a mean over the nine projections: 0 if they are the same, and 1 if they have nothing in common.</p>`)}</div>
${shortcuts !== undefined && markup`<p class="notice">${shortcuts}</p>`}
${numbers}`;
  return { id: "findings", title: "Findings", body, figures: [ladder] };
}

export function personalSection(report: Report, shortcuts: string | undefined): Section {
  const body = markup`<p class="primer">A <dfn>tagging</dfn> is one tag on one <dfn>resource</dfn>, such as a bookmark. ${LEFT_OUT}</p>
<div class="triple">${answersOf(findingsShown(report))}</div>
${shortcuts !== undefined && markup`<p class="notice">${shortcuts}</p>`}`;
  return { id: "findings", title: "Findings", body };
}
