import { percent, whole } from "../../base/text/wording.ts";
import { CLAIM_WORDS } from "../../display/words/between.ts";
import { sampleName, samplingSentence } from "../../display/words/samples.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import type { Headline } from "../../judge/headline.ts";
import { chanceSummary } from "../../judge/rules/verdict.ts";
import { type Pruning, VARIANTS } from "../../prune/rules.ts";
import type { Report } from "../report.ts";

/** As many as there are colours to tell apart. */
export const MOST_COMPARED = 8;

export interface Compared
  extends Pick<
    Report,
    | "title"
    | "demo"
    | "view"
    | "findings"
    | "variants"
    | "habits"
    | "topics"
    | "between"
    | "sampling"
  > {
  /** After the store's file, and unique in the comparison. */
  label: string;
  pruning: Pruning;
  headline: Headline;
}

/** The content of a comparison's `report.json`. */
export interface Comparison extends Pick<Report, "formatVersion" | "version" | "createdAt"> {
  folksonomies: Compared[];
}

/** The headline figures as a table, with a column for each folksonomy, and their labels first. */
export function headlineRows({ folksonomies }: Comparison): string[][] {
  const row = (heading: string, cell: (headline: Headline) => string): string[] => [
    heading,
    ...folksonomies.map(({ headline }) => cell(headline)),
  ];
  return [
    ["", ...folksonomies.map(({ label }) => label)],
    row("taggings", ({ counts }) => whole(counts.taggings)),
    ...KINDS.map((kind) => row(`${kind}s`, ({ counts }) => whole(counts[kind]))),
    row("multiple tagging", ({ multipleTagging }) => percent(multipleTagging)),
    row("resources in the largest component", ({ giantShare }) => percent(giantShare)),
    ["topics", ...folksonomies.map(({ between }) => CLAIM_WORDS[between.topics])],
    [
      "agreement beyond topics",
      ...folksonomies.map(({ between }) => CLAIM_WORDS[between.agreement]),
    ],
    ...VARIANTS.flatMap((variant) => {
      const summary = ({ projections }: Headline) =>
        chanceSummary(projections.filter((each) => each.variant === variant));
      return [
        row(
          `projections that depart, ${variant}`,
          (headline) => `${summary(headline).departing} of 9`,
        ),
        row(
          `mean distance from chance, ${variant}`,
          (headline) => summary(headline).distance?.toFixed(2) ?? "cannot tell",
        ),
      ];
    }),
  ];
}

export function samplingNotes({ folksonomies }: Comparison): string[] {
  return folksonomies.flatMap(({ label, variants, sampling }) => {
    const sentences = sampling.taggings.map(
      (sample) =>
        `${sample.fields.includes("habits") ? "The draws that keep users' habits" : "Loops, distances and the tests of topics and agreement"} are from ${sampleName(sample)}.`,
    );
    const text = [samplingSentence(variants), ...sentences].filter(Boolean).join(" ");
    return text ? `${label}. ${text}` : [];
  });
}
