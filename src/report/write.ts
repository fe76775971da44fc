import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Simulation } from "../compare/simulation.ts";
import { packagePath } from "../package.ts";
import { writeAtomically } from "../text/atomic-file.ts";
import { csvLine } from "../text/csv.ts";
import type { Comparison } from "./comparison/comparison.ts";
import { comparisonFigures } from "./comparison/figures.ts";
import { renderComparison } from "./comparison/page.ts";
import { drawFigures, everyFigure, OCCASIONAL_FILES } from "./figures/all.ts";
import type { Figure } from "./figures/figure.ts";
import { simulationFigures } from "./figures/simulation.ts";
import { renderPage } from "./page.ts";
import type { Report } from "./report.ts";

type Files = { html: string; json: string; figures: string };

const readStylesheet = (): Promise<string> => readFile(packagePath("assets/report.css"), "utf8");

export async function writeReport(report: Report, folder: string): Promise<Files> {
  const figures = drawFigures(report);
  const page = renderPage(report, figures, await readStylesheet());
  return writeFolder(folder, report, everyFigure(figures), page);
}

export async function writeComparison(comparison: Comparison, folder: string): Promise<Files> {
  const figures = comparisonFigures(comparison);
  const page = renderComparison(comparison, figures, await readStylesheet());
  return writeFolder(folder, comparison, Object.values(figures).flat(), page);
}

/** Gives the paths of the SVG files. */
export function writeSimulation(simulation: Simulation, folder: string): Promise<string[]> {
  return writeFigures(simulationFigures(simulation), folder);
}

function writeFigures(figures: Figure[], folder: string): Promise<string[]> {
  return Promise.all(
    figures.map(async ({ name, svg, data }) => {
      const path = join(folder, `${name}.svg`);
      await writeAtomically(path, `${svg.source}\n`);
      await writeAtomically(join(folder, `${name}.csv`), data.map(csvLine).join(""));
      return path;
    }),
  );
}

async function writeFolder(
  folder: string,
  content: object,
  figures: Figure[],
  page: string,
): Promise<Files> {
  const files = {
    html: join(folder, "report.html"),
    json: join(folder, "report.json"),
    figures: join(folder, "figures"),
  };
  await writeFigures(figures, files.figures);
  // A figure that an earlier report had, and this one lacks, would pass for current.
  for (const file of await readdir(files.figures)) {
    const isCurrent = figures.some(({ name }) => file.startsWith(`${name}.`));
    if (!isCurrent && OCCASIONAL_FILES.test(file))
      await rm(join(files.figures, file), { force: true });
  }
  await writeAtomically(files.json, `${JSON.stringify(content)}\n`);
  // Last, so that a new page never stands beside old figures.
  await writeAtomically(files.html, page);
  return files;
}
