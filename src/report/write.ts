import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { writeAtomically } from "../base/files/atomic-file.ts";
import { packagePath } from "../base/package.ts";
import type { Listeners } from "../base/progress.ts";
import type { Figure } from "../display/html/figure.ts";
import { writeFigures } from "../display/html/write-figures.ts";
import type { Comparison } from "./comparison/comparison.ts";
import { comparisonFigures } from "./comparison/figures.ts";
import { renderComparison } from "./comparison/page.ts";
import { renderPage, sectionModules } from "./page.ts";
import type { Report } from "./report.ts";

type Files = { html: string; json: string; figures: string };

const readStylesheet = (): Promise<string> => readFile(packagePath("assets/report.css"), "utf8");

/** Draws the page and its figures, and gives the function that writes them into a folder. */
export async function drawReport(
  report: Report,
  listeners: Listeners,
): Promise<(folder: string) => Promise<Files>> {
  const { page, figures } = await renderPage(report, await readStylesheet(), listeners);
  return (folder) => writeFolder(folder, report, figures, page);
}

export async function writeComparison(comparison: Comparison, folder: string): Promise<Files> {
  const figures = comparisonFigures(comparison);
  const page = renderComparison(comparison, figures, await readStylesheet());
  return writeFolder(folder, comparison, Object.values(figures).flat(), page);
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
  const occasional = (await sectionModules()).flatMap(({ FIGURES }) => FIGURES ?? []);
  for (const file of await readdir(files.figures)) {
    const name = /^(.*)\.(svg|csv)$/.exec(file)?.[1];
    if (name === undefined || figures.some((figure) => figure.name === name)) continue;
    if (occasional.some((pattern) => pattern.test(name)))
      await rm(join(files.figures, file), { force: true });
  }
  await writeAtomically(files.json, `${JSON.stringify(content)}\n`);
  // Last, so that a new page never stands beside old figures.
  await writeAtomically(files.html, page);
  return files;
}
