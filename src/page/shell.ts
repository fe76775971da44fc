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
}

/** The page has no script and fetches nothing, and its content security policy holds it to that. */
export function renderShell(
  { title, sort, createdAt, header, sections }: Page,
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
<nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
</header>
<main>
${sections.map(({ id, title, body }) => markup`<section id="${id}">\n<h2>${title}</h2>\n${body}\n</section>\n`)}
</main>
</body>
</html>
`.source;
}
