// The fields that the listed analyses add to report.json.

import type { OptionalFields } from "../analyses/all.ts";
import { ANALYSES } from "../analyses/all.ts";
import type { Outcome, PartContext, ReportPart } from "../analyses/analysis.ts";
import { sizesWithAll } from "../analyses/budget.ts";
import { listed, percent } from "../base/text/wording.ts";
import { sampleName } from "../display/words/samples.ts";
import type { TaggingSample } from "../judge/sampling.ts";
import type { Stored } from "../view/stored.ts";
import type { Plan } from "./plan.ts";
import type { Report } from "./report.ts";
import {
  contextOf,
  describeSample,
  type Sample,
  sampledVertices,
  subjectChooser,
} from "./subjects.ts";

/** A part that is sampled only on larger data comes before one that is sampled sooner. */
export async function reportParts(): Promise<ReportPart[]> {
  const modules = await Promise.all(
    ANALYSES.map(async ({ load }) => (await load()).analysis.inReport?.()),
  );
  return modules
    .flatMap((each) => each?.part ?? [])
    .sort((a, b) => sizesWithAll(b.field) - sizesWithAll(a.field));
}

export interface PartResults {
  fields: OptionalFields & Pick<Report, "ensembles" | "between" | "omitted" | "sampling">;
  /** For each part that has a file to write. */
  writers: Map<ReportPart, (file: string) => Promise<void>>;
}

/** Lets each part that the plan includes read the store, and gives the function that runs them all. */
export async function prepareParts(
  stored: Stored,
  plan: Plan,
): Promise<(context: PartContext) => Promise<PartResults>> {
  const parts = await reportParts();
  const subjectOf = subjectChooser(stored, plan);
  const works: ((context: PartContext) => Promise<Outcome<unknown>>)[] = [];
  const samples: (Sample | undefined)[] = [];
  for (const part of parts) {
    const subject = plan.includes(part) ? await subjectOf(part) : undefined;
    works.push(subject ? await part.prepare(subject.stored, plan, stored) : async () => "omitted");
    samples.push(subject?.sample);
  }
  const vertices = sampledVertices(stored, plan);
  return async (context) => {
    const distinct = [...new Set(samples.flatMap((each) => each ?? []))];
    const [outcomes, described] = await Promise.all([
      Promise.all(
        samples.map((sample, index) =>
          works[index](sample ? contextOf(sample, context.run) : context),
        ),
      ),
      Promise.all(distinct.map((sample) => describeSample(sample, context))),
    ]);
    const values: Record<string, unknown> = {};
    const omitted: string[] = [];
    const writers: PartResults["writers"] = new Map();
    for (const [index, outcome] of outcomes.entries()) {
      const part = parts[index];
      values[part.field] = outcome === "omitted" ? null : outcome.value;
      Object.assign(values, outcome === "omitted" ? part.companions : outcome.companions);
      if (outcome === "omitted") omitted.push(part.field);
      else if (outcome.write) writers.set(part, outcome.write);
    }
    const taggings = distinct.flatMap((sample, place): TaggingSample[] => {
      const fields = parts
        .filter((_, index) => samples[index] === sample)
        .flatMap(({ field, companions = {} }) => [field, ...Object.keys(companions)])
        .filter((field) => values[field] !== null);
      return fields.length > 0 ? [{ fields, ...described[place] }] : [];
    });
    const sampling = { taggings, vertices };
    return { fields: { ...values, omitted, sampling } as PartResults["fields"], writers };
  };
}

/** Says what a report leaves out, and which of its parts are of a sample. Nothing if neither applies. */
export function shortcutSentences(
  { omitted, sampling, variants }: Report,
  parts: ReportPart[],
): string | undefined {
  const titlesOf = (fields: string[]): string[] =>
    parts.flatMap(({ field, optional, companions = {} }) =>
      optional && fields.some((each) => each === field || each in companions) ? optional.title : [],
    );
  const sentences = sampling.taggings.map((sample) => {
    const share = percent(sample.counts.taggings / variants.raw.counts.taggings, 0);
    return `From ${sampleName(sample)}, with ${share} of the taggings: ${titlesOf(sample.fields).join("; ")}.`;
  });
  if (sentences.length > 0) sentences.push("With --full, all taggings are used.");
  if (omitted.length > 0)
    sentences.push(
      `Left out to keep the report quick: ${listed(titlesOf(omitted))}. With --full it has them all.`,
    );
  return sentences.join(" ") || undefined;
}
