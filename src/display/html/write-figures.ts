import { join } from "node:path";
import { writeAtomically } from "../../base/files/atomic-file.ts";
import { csvLine } from "../../base/files/csv.ts";
import type { Figure } from "./figure.ts";

/** Writes each figure as SVG, and its data as CSV. Gives the paths of the SVG files. */
export function writeFigures(figures: Figure[], folder: string): Promise<string[]> {
  return Promise.all(
    figures.map(async ({ name, svg, data }) => {
      const path = join(folder, `${name}.svg`);
      await writeAtomically(path, `${svg.source}\n`);
      await writeAtomically(join(folder, `${name}.csv`), data.map(csvLine).join(""));
      return path;
    }),
  );
}
