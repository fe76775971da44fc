import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Changes, changesBetween, type Headline, headlineOf } from "../compare/changes.ts";
import { errorCode, errorMessage } from "../errors.ts";
import type { Listeners } from "../progress.ts";
import type { Report } from "./report.ts";

/** What matters of the report that a new one follows. */
export interface Previous {
  createdAt: string;
  view: Report["view"];
  headline: Headline;
  /** Whether it wrote its folder's CSV of vertices. */
  hasVertices: boolean;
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
      departures,
    } = JSON.parse(await readFile(file, "utf8"));
    return {
      createdAt: new Date(createdAt).toISOString(),
      view,
      headline: headlineOf(variants),
      hasVertices: Boolean(departures),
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
