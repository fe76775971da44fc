import {
  existsSync,
  lstatSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { errorCode } from "../../base/errors.ts";

/** Holds a folder for each run's report, and `latest`, a link to the newest. */
export function reportsFolder(store: string): string {
  return `${realpathSync(store)}.reports`;
}

export function reportFolder(store: string, run: number): string {
  return join(reportsFolder(store), String(run));
}

/** The run's page, unless it has been dropped. */
export function reportPage(store: string, run: number): string | null {
  const page = join(reportFolder(store, run), "report.html");
  return existsSync(page) ? page : null;
}

/** An empty place to write a report. One run is under way at a time, so one name will do. */
export function emptyDraft(store: string): string {
  const draft = join(reportsFolder(store), ".draft");
  rmSync(draft, { recursive: true, force: true });
  return draft;
}

/** By renaming, so that a reader finds the whole report or none. */
export function publish(store: string, draft: string, run: number): void {
  rmSync(reportFolder(store, run), { recursive: true, force: true });
  renameSync(draft, reportFolder(store, run));
}

/** Points `latest` at the first of these runs, and drops the reports of all other runs. */
export function keepOnly(store: string, runs: number[]): void {
  const folder = reportsFolder(store);
  const link = join(folder, ".latest");
  const latest = join(folder, "latest");
  try {
    rmSync(link, { force: true, recursive: true });
    symlinkSync(String(runs[0]), link, "dir");
    // A copy that follows links, as from a backup, has made a folder of it.
    if (lstatSync(latest, { throwIfNoEntry: false })?.isDirectory())
      rmSync(latest, { recursive: true });
    renameSync(link, latest);
  } catch (error) {
    // Some file systems have no links. The numbered folders are whole without it.
    if (!["EPERM", "ENOTSUP", "ENOSYS"].includes(errorCode(error))) throw error;
  }
  for (const name of readdirSync(folder)) {
    if (!/^\d+$/.test(name) || runs.includes(Number(name))) continue;
    // Renamed first, so that a half-removed report is never served.
    const doomed = emptyDraft(store);
    renameSync(join(folder, name), doomed);
    rmSync(doomed, { recursive: true });
  }
}
