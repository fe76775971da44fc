import { samplingSentence } from "../compare/sampling.ts";
import { viewName } from "../hypergraph/view.ts";
import type { WrittenReport } from "../pipeline/stages/report.ts";
import { DEMO_NOTICE } from "../random/demo.ts";
import { omissionSentence } from "../report/further.ts";
import { paragraph } from "./layout.ts";

export function describeReport({ report, files }: WrittenReport): string {
  const findings = report.findings.map(
    ({ question, answer, detail }) =>
      `${paragraph(`${question} ${answer}`, "")}\n${paragraph(detail)}`,
  );
  const sampling = samplingSentence(report.variants);
  const changes = report.changes
    ? [`Since the last report\n${paragraph(report.changes.summary.join(" "))}`]
    : [];
  return [
    ...(report.demo ? [DEMO_NOTICE] : []),
    ...(report.view
      ? [paragraph(`This is a view of the store: ${viewName(report.view)}.`, "")]
      : []),
    ...findings,
    ...(sampling ? [paragraph(sampling, "")] : []),
    ...changes,
    ...(report.omitted.length > 0 ? [paragraph(omissionSentence(report), "")] : []),
    `Report: ${files.html}`,
  ].join("\n\n");
}
