import { rm } from "node:fs/promises";
import { basename, dirname, join, parse } from "node:path";
import type { AnalysisFiles } from "../analyses/all.ts";
import { breathe } from "../base/cancellation.ts";
import type { Setup } from "../tasks/task.ts";
import { contentOf } from "./content.ts";
import type { ReportOptions } from "./options.ts";
import { reportParts } from "./parts.ts";
import { planOf } from "./plan.ts";
import { changesSince, readPrevious } from "./previous.ts";
import type { Report } from "./report.ts";

/** The name of the store in a folder that `run` makes. */
export const STORE_FILE = "store.db";

export interface WrittenReport {
  /** The content of `report.json`. */
  report: Report;
  files: { html: string; json: string; figures: string } & AnalysisFiles;
}

export interface ReportSetup extends Setup {
  /** The folder of the report to compare with. Default: the one that is written. */
  previous?: string;
}

/** Analyses what is stored, raw and pruned, and writes the report with its figures. */
export async function report(
  store: string,
  options: ReportOptions,
  { runner, previous }: ReportSetup = {},
): Promise<WrittenReport> {
  const plan = planOf(options);
  // The chart library takes longer to load than most commands take to run, so that waits until the
  // threads are at work. If it fails, the import below says so.
  const whileWaiting = (): void => void import("./write.ts").catch(() => {});
  const { content, writers } = await contentOf(store, plan, { runner }, whileWaiting);
  const out =
    options.out ??
    (basename(store) === STORE_FILE ? dirname(store) : `${parse(store).name}-report`);
  plan.onProgress?.({ stage: "Drawing", done: 0, total: 1 });
  const earlier = await readPrevious(out, plan);
  content.changes = changesSince(previous ? await readPrevious(previous, plan) : earlier, content);
  const { drawReport } = await import("./write.ts");
  const writePage = await drawReport(content, plan);

  // Nothing is written until all is drawn, so that an abort leaves an earlier report as it was.
  await breathe(plan);
  const besides: Record<string, string> = {};
  for (const part of await reportParts()) {
    if (!part.file) continue;
    const path = join(out, part.file.name);
    const write = writers.get(part);
    if (write) {
      await write(path);
      besides[part.file.key] = path;
    } else if (earlier?.fields.includes(part.field)) {
      await rm(path, { force: true });
    }
  }
  return { report: content, files: { ...(await writePage(out)), ...besides } };
}
