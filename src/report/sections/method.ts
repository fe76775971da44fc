import { counted, percent, whole } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import type { Section } from "../../display/html/parts.ts";
import { samplingSentence } from "../../display/words/samples.ts";
import { describeCounts } from "../../hypergraph/hypergraph.ts";
import { setsLevel } from "../../judge/rules/projection.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import { describeReading, describeRows, type Source } from "../../store/load-buffer/source.ts";
import type { Report } from "../report.ts";
import { samplesParagraph } from "./samples.ts";

const SOURCES_LISTED = 30;

export const CITATION = markup`<p class="citation">G. Ghoshal, V. Zlatić, G. Caldarelli and M. E. J. Newman, “Random hypergraphs and their applications”, <i>Physical Review E</i> 79, 066118 (2009). doi:10.1103/PhysRevE.79.066118</p>`;

function sourceItem({ name, bytes, sha256, reading, rows }: Source): Markup {
  return markup`<li><b><bdi>${name}</bdi></b>, ${counted(bytes, "byte")}: ${describeReading(reading)}.${rows !== null && markup`<br>${describeRows(rows)}.`}<br><code>SHA-256 ${sha256}</code></li>\n`;
}

export function methodSection(report: Report): Section {
  const { sources, pruning, variants, version, habits } = report;
  const { noise, departure, component, undecided, formula, explained, surfing, agreement } =
    THRESHOLDS;
  const share = (value: number): string => percent(value, 0);
  const steps = pruning.steps.map(
    ({ onePer, removed }) =>
      `Keeping one tagging per (${onePer.join(", ")}) removed ${whole(removed)}. `,
  );
  const { draws } = variants.raw;
  const ruleOfThumb = markup`a rule of thumb for noise: the root of (${noise.vertices}/√<i>n</i>)² + (${noise.hub}<i>h</i>)² for <i>n</i> vertices, where the largest hub holds a share <i>h</i> of the taggings`;
  const level = setsLevel(draws)
    ? markup`It comes from ${counted(draws, "draw")} of the null model: one more would exceed it about once in 1,000 times, which allows for the 50 or so tests on this page.`
    : markup`It is ${draws > 0 && `the mean distance of ${counted(draws, "draw")} of the null model, plus `}${ruleOfThumb}.`;
  const mergeLists = new Set(sources.flatMap(({ role, name }) => (role === "merges" ? name : [])));
  const unlisted = sources.length - SOURCES_LISTED;
  const body = markup`<h4>Input</h4>
<ul class="sources">${sources.slice(0, SOURCES_LISTED).map(sourceItem)}${unlisted > 0 && markup`<li>${counted(unlisted, "more file")}, listed in report.json.</li>`}</ul>
${[...mergeLists].map((name) => markup`<p>Tags were merged as the list <b><bdi>${name}</bdi></b> says. Every figure counts a merged tag as the one that it went into.</p>`)}
<h4>Pruning</h4>
<p>Rule <code>${pruning.rule}</code>, seed <code>${pruning.seed}</code>. ${steps}That leaves ${describeCounts(variants.pruned.counts)}. A seeded hash of the keys decides which tagging stays, so the order of rows does not matter.</p>
<h4>Measurements and predictions</h4>
<p>${samplingSentence(variants) ? "Components are exact, and so is the degree of each vertex that was measured. A projection whose estimated work is over a fixed budget is measured on a uniform sample of its vertices, chosen by a seeded hash of their keys. Its band is the Dvoretzky–Kiefer–Wolfowitz bound at 95%, and is added to its chance level." : "Projected degrees and components are exact."} The <em>formula</em> and the giant component come from the generating functions of the measured degrees, as in the paper cited below. The <em>finite-size prediction</em> is hyperfolk's own and is approximate: it samples each vertex's connectors from shuffled taggings, with seed <code>${pruning.seed}</code>, and models the number of distinct neighbours that they give by its mean and variance. Distances are effect sizes. Degrees in a projection are not independent, so the usual KS p-value would be invalid. Verdicts come from draws, and <code>--shuffles</code> adds exact p-values.</p>
${samplesParagraph(report)}
<h4>Thresholds behind the findings</h4>
<ul>
<li>A projection <em>departs</em> if its KS distance is above its chance level, which is at least ${departure}. ${level} Otherwise it is <em>as chance</em>, unless the level is above ${undecided}, where one <em>cannot tell</em>.</li>
<li>A largest component departs if its share of the vertices differs from chance by more than chance varies, and by at least ${share(component)}. The first finding is “Yes” only if no projection, component or measure of structure departs.</li>
<li>The share that goes with multiple tagging is ${habits ? "the relative fall of the nine projections' mean distance, from chance to the draws that keep users' habits" : "the relative fall, on pruning, of the mean distance of the projections that depart. Pruning also thins the data, so this is an association and not a cause"}. It reads as most from ${share(explained.most)}, part from ${share(explained.part)} and little from ${share(explained.little)}.</li>
${habits !== null && markup`<li><em>Agreement</em> is found if more taggings repeat another user's tag on a resource than in draws that keep the habits, and the topics where there are any. The excess must be more than the draws vary, at least ${share(agreement.matters)} of the taggings, and at least ${share(agreement.relative)} of the draws' own figure. Topics finer than those that were found also count as agreement.</li>`}
<li>The formula <em>applies</em> if its KS distance to the finite-size prediction is at most ${formula}.</li>
<li>One can surf the folksonomy if the largest component holds ${share(surfing.yes)} of the resources; mostly from ${share(surfing.mostly)}, and in part from ${share(surfing.partly)}.</li>
</ul>
<h4>Files and citation</h4>
<p>hyperfolk ${version} wrote this page together with <code>report.json</code>, which has every number, and <code>figures/</code>, which has each figure as SVG and its data as CSV. The theory is from:</p>
${CITATION}`;
  return {
    id: "method",
    title: "Method",
    summary: "The input, the seed, and every threshold behind the words on this page.",
    body,
  };
}
