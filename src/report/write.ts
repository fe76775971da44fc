import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { packagePath } from "../package.ts";
import { writeAtomically } from "../text/atomic-file.ts";
import { csvLine } from "../text/csv.ts";
import { drawFigures, everyFigure } from "./figures/all.ts";
import { renderPage } from "./page.ts";
import type { Report } from "./report.ts";

export async function writeReport(
  report: Report,
  folder: string,
): Promise<{ html: string; json: string; figures: string }> {
  const files = {
    html: join(folder, "report.html"),
    json: join(folder, "report.json"),
    figures: join(folder, "figures"),
  };
  const figures = drawFigures(report);
  const page = renderPage(
    report,
    figures,
    await readFile(packagePath("assets/report.css"), "utf8"),
  );
  await Promise.all(
    everyFigure(figures).flatMap(({ name, svg, data }) => [
      writeAtomically(join(files.figures, `${name}.svg`), `${svg.source}\n`),
      writeAtomically(join(files.figures, `${name}.csv`), data.map(csvLine).join("")),
    ]),
  );
  await writeAtomically(files.json, `${JSON.stringify(report)}\n`);
  // Last, so that a new page never stands beside old figures.
  await writeAtomically(files.html, page);
  return files;
}
