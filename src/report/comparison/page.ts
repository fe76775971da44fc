import { capitalised, listed } from "../../base/text/wording.ts";
import { markup } from "../../display/html/markup.ts";
import { figure, type Section, table, verdictLabel } from "../../display/html/parts.ts";
import { renderShell } from "../../display/html/shell.ts";
import { SHARE_LIMITS } from "../../display/words/between.ts";
import { describeDistance } from "../../display/words/samples.ts";
import { PROJECTIONS, projectionName } from "../../hypergraph/kinds.ts";
import { VARIANTS } from "../../prune/rules.ts";
import { viewName } from "../../view/view.ts";
import { inReadingOrder } from "../findings/all.ts";
import { CITATION } from "../sections/method.ts";
import { type Comparison, headlineRows, samplingNotes } from "./comparison.ts";
import type { ComparisonFigures } from "./figures.ts";

export function renderComparison(
  comparison: Comparison,
  figures: ComparisonFigures,
  stylesheet: string,
): string {
  const { folksonomies, createdAt } = comparison;
  // The stores have one view, but for the dropped tags that some of them lack.
  const views = folksonomies.flatMap(({ view }) => view ?? []);
  const dropped = new Map(
    views.flatMap(({ dropTags }) => dropTags.map((tag) => [tag.name, tag] as const)),
  );
  const view = views.length > 0 ? { ...views[0], dropTags: [...dropped.values()] } : null;
  const demos = folksonomies.filter(({ demo }) => demo).map(({ label }) => label);
  const header = markup`<p class="counts">${folksonomies.length} folksonomies, each held against its own degrees</p>
${view !== null && markup`<p class="notice view">This is a view of each store: ${viewName(view)}.</p>`}
${demos.length > 0 && markup`<p class="notice">Generated demo data, which describes no real site or people: ${listed(demos)}.</p>`}`;
  const degrees = markup`<div class="triple">${figures.degrees.map((each) => figure(each))}</div>`;
  const sections = [
    findingsSection(comparison),
    distanceSection(comparison, figures),
    { id: "degrees", title: "Degrees", body: degrees },
    methodSection(comparison),
  ];
  const title = listed(folksonomies.map(({ label }) => label));
  return renderShell({ title, sort: "comparison", createdAt, header, sections }, stylesheet);
}

function findingsSection(comparison: Comparison): Section {
  const { folksonomies } = comparison;
  const [header, ...figures] = headlineRows(comparison);
  // A site of one user has no answer on what lies between users.
  const asked = folksonomies.map(({ findings }) => findings).sort((a, b) => b.length - a.length)[0];
  const answers = inReadingOrder(asked).map(({ topic, question }) => [
    question,
    ...folksonomies.map(({ findings }) => {
      const answer = findings.find((each) => each.topic === topic)?.answer;
      return answer ? markup`<b>${answer}</b>` : "–";
    }),
  ]);
  const rows = figures.map(([heading, ...cells]) => [capitalised(heading), ...cells]);
  return {
    id: "findings",
    title: "Findings",
    body: markup`${table(header, [...answers, ...rows], "folksonomies")}
<p class="footnote">The second answer is a share of each site's own distance from chance. ${SHARE_LIMITS}</p>`,
  };
}

function distanceSection(comparison: Comparison, figures: ComparisonFigures): Section {
  const { folksonomies } = comparison;
  const tables = VARIANTS.map((variant) => {
    const rows = PROJECTIONS.map((spec, index) => [
      projectionName(spec),
      ...folksonomies.map(({ variants }) => {
        const each = variants[variant].projections[index];
        return markup`${describeDistance(each.ks.observedFiniteSize, each)} ${verdictLabel(each.verdict)}`;
      }),
    ]);
    const header = ["Projection", ...folksonomies.map(({ label }) => label)];
    return markup`<h3>${capitalised(variant)}</h3>${table(header, rows, "folksonomies")}`;
  });
  const body = markup`<p>How far each projection's degrees are from those of random tagging with the same degrees, from 0 for equal to 1 for disjoint. A small folksonomy is noisy, so a hollow dot marks a distance from which one cannot tell.</p>
${samplingNotes(comparison).map((note) => markup`<p class="notice">${note}</p>`)}
<div class="pair">${figures.distances.map((each) => figure(each))}</div>
${tables}`;
  return { id: "distances", title: "Distance from chance", body };
}

function methodSection({ folksonomies, version }: Comparison): Section {
  const items = folksonomies.map(
    ({ label, title, pruning }) =>
      markup`<li><b><bdi>${label}</bdi></b>: <bdi>${title}</bdi>, pruned by the rule <code>${pruning.rule}</code> with seed <code>${pruning.seed}</code>.</li>`,
  );
  const body = markup`<ul class="sources">${items}</ul>
<p>Each figure is the one that the folksonomy's own report gives, and that report states the methods and thresholds. hyperfolk ${version} wrote this page together with <code>report.json</code> and <code>figures/</code>. The theory is from:</p>
${CITATION}`;
  return { id: "method", title: "Method", body };
}
