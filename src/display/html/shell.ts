import { type Content, Markup, markup } from "./markup.ts";
import type { Section } from "./parts.ts";

export interface Page {
  title: string;
  /** "report" or "comparison". */
  sort: string;
  createdAt: string;
  /** Between the title and the links to the sections. */
  header: Content;
  sections: Section[];
  /** These follow, with each of their sections folded. */
  chapters?: Chapter[];
}

export interface Chapter {
  title: string;
  sections: Section[];
  /** Its sections start unfolded. */
  isOpen?: boolean;
}

/** The browser opens and closes it without a script, and the stylesheet opens it for print. */
export function folded({ id, title, summary = "", body }: Section, isOpen = false): Markup {
  return markup`<details id="${id}"${isOpen && " open"}><summary><h3 class="heading">${title}</h3><span>${summary}</span></summary>
<div class="unfolded">${body}</div>
</details>\n`;
}

/** The page has no script and fetches nothing, and its content security policy holds it to that. */
export function renderShell(
  { title, sort, createdAt, header, sections, chapters = [] }: Page,
  stylesheet: string,
): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}: hyperfolk ${sort}</title>
<style>${new Markup(stylesheet)}</style>
</head>
<body>
<header>
<p class="kicker">hyperfolk ${sort}, ${createdAt.slice(0, 10)}</p>
<h1>${title}</h1>
${header}
${chapters.length === 0 && markup`<nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>`}
</header>
<main>
${sections.map(({ id, title, body }) => markup`<section id="${id}">\n<h2>${title}</h2>\n${body}\n</section>\n`)}
${chapters.map((chapter) => markup`<h2>${chapter.title}</h2>\n${chapter.sections.map((section) => folded(section, chapter.isOpen))}`)}
</main>
</body>
</html>
`.source;
}
