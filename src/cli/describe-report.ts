import { paragraph } from "../base/text/layout.ts";
import { samplingSentence } from "../display/words/samples.ts";
import { DEMO_NOTICE } from "../nulls/synthetic/demo.ts";
import { findingsShown, isPersonal, LEFT_OUT } from "../report/findings/one-user.ts";
import type { WrittenReport } from "../report/make.ts";
import { viewName } from "../view/view.ts";

export async function reportDescriber(): Promise<(written: WrittenReport) => string> {
  const { shortcutSentences, reportParts } = await import("../report/parts.ts");
  const parts = await reportParts();
  return (written) => describe(written, shortcutSentences(written.report, parts));
}

function describe({ report, files }: WrittenReport, shortcuts: string | undefined): string {
  const findings = findingsShown(report).map(
    ({ topic, question, answer, gist, detail }) =>
      `${paragraph(`${question} ${answer}`, "")}\n${paragraph(topic === "multipleTagging" ? `${gist} ${detail}` : detail)}`,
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
    ...(isPersonal(report) ? [paragraph(LEFT_OUT, "")] : []),
    ...(sampling ? [paragraph(sampling, "")] : []),
    ...changes,
    ...(shortcuts ? [paragraph(shortcuts, "")] : []),
    `${"store" in files ? invitation(String(files.store)) : ""}Report: ${files.html}`,
  ].join("\n\n");
}

function invitation(store: string): string {
  return `To browse and query the data: hyperfolk explore ${forShell(store)}\n`;
}

function forShell(path: string): string {
  const word = path.startsWith("-") ? `./${path}` : path;
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
