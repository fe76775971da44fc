// What changed from one report to the next, in sentences.

import { counted, listed, percent } from "../../base/text/wording.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import { KINDS, projectionName } from "../../hypergraph/kinds.ts";
import type { Changes, Headline } from "../../judge/headline.ts";
import type { Verdict } from "../../judge/rules/verdict.ts";

const VERDICT_CLAUSES: Record<Verdict, string> = {
  chance: "Now as chance",
  departs: "Now departing from chance",
  undecided: "Now undecided",
};

export function changesBetween(since: string, before: Headline, now: Headline): Changes {
  if (JSON.stringify(before) === JSON.stringify(now)) {
    return { since, before, summary: ["No headline figure changed."] };
  }
  const shares = [
    ["Multiple tagging", before.multipleTagging, now.multipleTagging, "taggings"],
    ["The largest component", before.giantShare, now.giantShare, "resources"],
  ] as const;
  const summary = [
    growthOf(before.counts, now.counts),
    ...shares
      .filter(([, from, to]) => percent(from) !== percent(to))
      .map(
        ([what, from, to, of]) =>
          `${what} went from ${percent(from)} to ${percent(to)} of the ${of}.`,
      ),
    ...verdictChanges(before, now),
  ];
  return { since, before, summary };
}

function growthOf(before: Counts, now: Counts): string {
  const parts = (["taggings", ...KINDS] as const).flatMap((field) => {
    const growth = now[field] - before[field];
    const noun = field === "taggings" ? "tagging" : field;
    if (growth === 0) return [];
    return counted(Math.abs(growth), `${growth > 0 ? "more" : "fewer"} ${noun}`);
  });
  return parts.length > 0 ? `${listed(parts)}.` : "The counts are the same.";
}

function verdictChanges(before: Headline, now: Headline): string[] {
  const changed = now.projections.filter(
    ({ verdict }, index) => verdict !== before.projections[index].verdict,
  );
  if (changed.length === 0) return ["No verdict changed."];
  return Object.entries(VERDICT_CLAUSES).flatMap(([verdict, clause]) => {
    const names = changed
      .filter((projection) => projection.verdict === verdict)
      .map((projection) => `${projectionName(projection)} (${projection.variant})`);
    return names.length > 0 ? `${clause}: ${names.join("; ")}.` : [];
  });
}
