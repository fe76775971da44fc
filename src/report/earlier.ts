import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Report } from "./report.ts";

/** What matters of the report that a new one follows. */
export interface Earlier {
  view: Report["view"];
  /** Whether it wrote the folder's CSV of vertices. */
  hasVertices: boolean;
}

/** Undefined if the folder has no report that can be read. Comparing the two says why. */
export async function readEarlier(folder: string): Promise<Earlier | undefined> {
  try {
    const earlier: Partial<Report> = JSON.parse(
      await readFile(join(folder, "report.json"), "utf8"),
    );
    return { view: earlier.view ?? null, hasVertices: Boolean(earlier.departures) };
  } catch {
    return undefined;
  }
}
