import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Changes, changesBetween, headlineOf } from "../compare/changes.ts";
import { errorCode, errorMessage } from "../errors.ts";
import type { Listeners } from "../progress.ts";
import type { Report } from "./report.ts";

/** What changed since the report in `folder`, or null if there is none to compare with. */
export async function changesSince(
  folder: string,
  variants: Report["variants"],
  { onWarning }: Listeners,
): Promise<Changes | null> {
  const file = join(folder, "report.json");
  try {
    const earlier: Report = JSON.parse(await readFile(file, "utf8"));
    const since = new Date(earlier.createdAt).toISOString();
    return changesBetween(since, headlineOf(earlier.variants), headlineOf(variants));
  } catch (error) {
    if (!["ENOENT", "ENOTDIR"].includes(errorCode(error))) {
      onWarning?.(`The new report is not compared with ${file}: ${errorMessage(error)}`);
    }
    return null;
  }
}
