import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { errorCode, errorMessage } from "../base/errors.ts";
import type { Listeners } from "../base/progress.ts";
import { changesBetween } from "../display/words/changes.ts";
import { type Changes, type Headline, headlineOf } from "../judge/headline.ts";
import type { Report } from "./report.ts";

/** What matters of the report that a new one follows. */
export interface Previous {
  createdAt: string;
  view: Report["view"];
  headline: Headline;
  /** Those that it has a value for. They tell which of the folder's files it wrote. */
  fields: string[];
}

export async function readPrevious(
  folder: string,
  { onWarning }: Listeners,
): Promise<Previous | undefined> {
  const file = join(folder, "report.json");
  try {
    const {
      createdAt,
      view = null,
      variants,
      ...others
    } = JSON.parse(await readFile(file, "utf8"));
    return {
      createdAt: new Date(createdAt).toISOString(),
      view,
      headline: headlineOf(variants),
      fields: Object.keys(others).filter((field) => others[field]),
    };
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(errorCode(error))) return undefined;
    onWarning?.(`The new report is not compared with ${file}: ${errorMessage(error)}`);
  }
}

/** Null if there is no report of the same view to compare with. */
export function changesSince(
  previous: Previous | undefined,
  { view, variants }: Report,
): Changes | null {
  if (!previous || JSON.stringify(previous.view) !== JSON.stringify(view)) return null;
  return changesBetween(previous.createdAt, previous.headline, headlineOf(variants));
}
