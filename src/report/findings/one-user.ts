// A report on one person's taggings answers other questions, and leaves out what needs several users.

import type { ReportPart } from "../../analyses/analysis.ts";
import { PERSONAL_TOPICS } from "../../analyses/analysis.ts";
import type { NamedVertex } from "../../hypergraph/degrees.ts";
import type { Variant } from "../../judge/variant.ts";
import type { PartResults } from "../parts.ts";
import type { Report } from "../report.ts";
import { inReadingOrder } from "./all.ts";
import type { Finding } from "./finding.ts";

export const LEFT_OUT =
  "There is only one user, so this leaves out the tests against chance, most of which compare users; report.json has those that can be made.";

const placeOf = ({ topic }: Pick<Finding, "topic">): number =>
  (PERSONAL_TOPICS as readonly string[]).indexOf(topic);

/** Those of the parts that the report has. None if it has several users. */
export function personalFindings(
  raw: Variant,
  mostUsedTags: NamedVertex[],
  fields: PartResults["fields"],
  parts: ReportPart[],
): Finding[] {
  if (raw.counts.user > 1) return [];
  const values: Record<string, unknown> = { ...fields };
  return parts
    .filter(({ field }) => !fields.omitted.some((name) => name === field))
    .flatMap(({ field, forOneUser }) => forOneUser?.(values[field], mostUsedTags) ?? [])
    .map((finding) => ({ ...finding, detail: finding.gist }))
    .sort((a, b) => placeOf(a) - placeOf(b));
}

/** A brief report on one user has no such findings, and is shown like any other. */
export function isPersonal({ findings }: Report): boolean {
  return findings.some((finding) => placeOf(finding) >= 0);
}

/** For the page and the terminal. report.json keeps the usual findings, in their usual places. */
export function findingsShown(report: Report): Finding[] {
  const { findings } = report;
  if (!isPersonal(report)) return inReadingOrder(findings);
  return [
    ...findings.filter((finding) => placeOf(finding) >= 0),
    ...findings.filter(({ topic }) => topic === "placeholders"),
  ];
}
