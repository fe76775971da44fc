import type { Cell } from "../../base/files/csv.ts";
import type { Named } from "../../hypergraph/degrees.ts";
import type { Verdict } from "../../judge/rules/verdict.ts";
import { VERDICT_WORDS } from "../words/verdicts.ts";
import { type Content, type Markup, markup } from "./markup.ts";

// Declared apart from the drawing, so that the package's types do not need those of the chart library.
export interface Figure {
  /** The name of its SVG and CSV files, without the ending. */
  name: string;
  svg: Markup;
  /** A header, then the plotted values. */
  data: Cell[][];
}

export interface Section {
  id: string;
  title: string;
  /** Its result in a sentence, which shows while the section is folded. */
  summary?: string;
  body: Markup;
}

/** With the figures in its body, which are also written as files. */
export interface DrawnSection extends Section {
  figures?: Figure[];
}

export function figure({ name, svg }: Figure, caption: Content = false): Markup {
  return markup`<figure id="${name}">${svg}${caption !== false && markup`<figcaption>${caption}</figcaption>`}</figure>`;
}

/** The first column heads the rows. A table wider than the screen scrolls by itself. */
export function table(header: Content[], rows: Content[][], className = "numbers"): Markup {
  const body = rows.map(
    ([first, ...rest]) =>
      markup`<tr><th scope="row">${first}</th>${rest.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="scroll"><table class="${className}">
<thead><tr>${header.map((cell) => markup`<th scope="col">${cell}</th>`)}</tr></thead>
<tbody>${body}</tbody>
</table></div>`;
}

/** A vertex's name, and its key in grey if that differs. */
export function nameOf({ key, name }: Named): Markup {
  return markup`<bdi class="name">${name}</bdi>${name !== key && markup` <bdi class="key">${key}</bdi>`}`;
}

export function verdictLabel(verdict: Verdict): Markup {
  return markup`<span class="verdict ${verdict}">${VERDICT_WORDS[verdict]}</span>`;
}
