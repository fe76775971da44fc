// The fields that the listed analyses add to report.json.

import type { OptionalFields } from "../analyses/all.ts";
import { ANALYSES } from "../analyses/all.ts";
import type { Outcome, PartContext, ReportPart } from "../analyses/analysis.ts";
import type { Stored } from "../pipeline/stored.ts";
import { listed } from "../text/wording.ts";
import type { Plan } from "./plan.ts";
import type { Report } from "./report.ts";

/** Those that can afford the most taggings come first. */
export async function reportParts(): Promise<ReportPart[]> {
  const modules = await Promise.all(
    ANALYSES.map(async ({ load }) => (await load()).analysis.inReport?.()),
  );
  const limit = ({ optional }: ReportPart): number => optional?.mostTaggings ?? Number.MAX_VALUE;
  return modules.flatMap((each) => each?.part ?? []).sort((a, b) => limit(b) - limit(a));
}

export interface PartResults {
  fields: OptionalFields & Pick<Report, "ensembles" | "omitted">;
  /** For each part that has a file to write. */
  writers: Map<ReportPart, (file: string) => Promise<void>>;
}

/** Lets each part that the plan includes read the store, and gives the function that runs them all. */
export async function prepareParts(
  stored: Stored,
  plan: Plan,
): Promise<(context: PartContext) => Promise<PartResults>> {
  const parts = await reportParts();
  const works: ((context: PartContext) => Promise<Outcome<unknown>>)[] = [];
  for (const part of parts) {
    const isIncluded = plan.includes(part, stored.viewed.graph.counts.taggings);
    works.push(isIncluded ? await part.prepare(stored, plan) : async () => "omitted");
  }
  return async (context) => {
    const outcomes = await Promise.all(works.map((work) => work(context)));
    const values: Record<string, unknown> = {};
    const omitted: string[] = [];
    const writers: PartResults["writers"] = new Map();
    for (const [index, outcome] of outcomes.entries()) {
      const part = parts[index];
      values[part.field] = outcome === "omitted" ? null : outcome.value;
      if (outcome === "omitted") omitted.push(part.field);
      else if (outcome.write) writers.set(part, outcome.write);
    }
    return { fields: { ...values, omitted } as PartResults["fields"], writers };
  };
}

/** Says what a report leaves out, if anything. */
export function omissionSentence({ omitted }: Report, parts: ReportPart[]): string | undefined {
  const titles = parts.flatMap(({ field, optional }) =>
    optional && omitted.some((name) => name === field) ? optional.title : [],
  );
  if (titles.length === 0) return undefined;
  return `Left out to keep the report quick: ${listed(titles)}. With --full it has them all.`;
}
