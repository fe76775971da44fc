// What the page says about the samples that a report on large data takes.

import { whole } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { sampleName } from "../../display/words/samples.ts";
import { describeCounts } from "../../hypergraph/hypergraph.ts";
import type { TaggingSample } from "../../judge/sampling.ts";
import { sampleFor } from "../../judge/sampling.ts";
import type { Report } from "../report.ts";

/** A section on a sample says so, both folded and unfolded. */
export function markedIfSampled(
  section: DrawnSection | null,
  report: Report,
  field: string | undefined,
): DrawnSection | null {
  const sample = field === undefined ? undefined : sampleFor(report, field);
  if (!section || !sample) return section;
  return {
    ...section,
    summary: `${section.summary} (From ${sampleName(sample)}.)`,
    body: markup`<p class="notice view">This section is about a random sample of the ${sample.by}s, with all their taggings: ${describeCounts(sample.counts)}. Its tests hold for the sample, and its figures are the sample's own. ${errorSentence(sample)} With <code>--full</code>, all taggings are used.</p>
${section.body}`,
  };
}

function errorSentence({ error }: TaggingSample): string {
  return `Its nine distances from chance differ from those of all the taggings by ${error.mean.toFixed(2)} on average, and by ${error.largest.toFixed(2)} at most.`;
}

/** For the method. Nothing if there is no such sample. */
export function samplesParagraph({ sampling: { taggings, vertices } }: Report): Markup | false {
  const ofTaggings =
    taggings.length > 0 &&
    `The sections that say so are about a sample: all the taggings of the ${taggings[0].by}s whose keys have the lowest seeded hash. A sample of random data is random too, so it raises no more false alarms. But it has less agreement between users, and it can miss what only a few of them do. `;
  const ofVertices =
    vertices !== null &&
    `In the draws, the random subset and attribution by pruning, a projection with more than ${whole(vertices.above)} vertices is measured on ${whole(vertices.size)} of them. Each such distance holds to ± ${vertices.band.toFixed(3)} with 95% confidence.`;
  return (
    (ofTaggings || ofVertices) !== false &&
    markup`<h4>Samples</h4>\n<p>${ofTaggings}${ofVertices}</p>`
  );
}
