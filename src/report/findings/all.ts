import { listed, percent, quoted, whole } from "../../base/text/wording.ts";
import type { NamedVertex } from "../../hypergraph/degrees.ts";
import type { Variant } from "../../judge/variant.ts";
import { betweenReply } from "./between.ts";
import { chanceReply } from "./chance.ts";
import type { Evidence, Finding, Reply } from "./finding.ts";
import { verb } from "./finding.ts";
import { formulaReply } from "./formula.ts";
import { multipleTaggingReply } from "./multiple-tagging.ts";
import { surfingReply } from "./surfing.ts";

export function findingsOf(evidence: Evidence, placeholders: NamedVertex[]): Finding[] {
  const { raw } = evidence.variants;
  const findings: Finding[] = [
    {
      topic: "chance",
      question: "Is this folksonomy as chance would have it?",
      ...chanceReply(evidence),
    },
    {
      topic: "multipleTagging",
      question: "How much of the departure goes with multiple tagging?",
      ...multipleTaggingReply(evidence),
    },
    { topic: "formula", question: "Does the paper's formula apply?", ...formulaReply(evidence) },
    { topic: "surfing", question: "Can one surf it?", ...surfingReply(raw) },
  ];
  if (placeholders.length > 0) {
    const question = "Are there placeholder tags?";
    findings.push({ topic: "placeholders", question, ...placeholderReply(placeholders, raw) });
  }
  // It is last, so that the others keep their places in report.json.
  if (evidence.habits !== null && raw.counts.user > 1) {
    const question = "What lies between the users?";
    findings.push({ topic: "between", question, ...betweenReply(evidence) });
  }
  return findings;
}

/** In the order of the ladder: what lies between the users comes right after their own habits. */
export function inReadingOrder(findings: Finding[]): Finding[] {
  const others = findings.filter(({ topic }) => topic !== "between");
  return others.toSpliced(2, 0, ...findings.filter(({ topic }) => topic === "between"));
}

function placeholderReply(tags: NamedVertex[], { counts }: Variant): Reply {
  const taggings = tags.reduce((sum, { degree }) => sum + degree, 0);
  const examples = tags.slice(0, 3).map(({ name, degree }) => `${quoted(name)} (${whole(degree)})`);
  if (tags.length > 3) examples.push(`${whole(tags.length - 3)} more`);
  const gist = `${listed(examples)} ${verb(tags.length, "looks", "look")} like the work of a site or an importer, not of a user.`;
  return {
    answer: `Probably, on ${percent(taggings / counts.taggings)} of the taggings.`,
    gist,
    detail: `${gist} One such tag can dominate the projections via tag; --drop-tag leaves it out.`,
  };
}
