import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { csvOf, folder, sampleTriples } from "../support/files.js";
import { range } from "../support/graphs.js";

const TAGS = [
  "</script><b>",
  "R&B",
  "=1+1",
  "&lt;",
  "<img src=x onerror=alert(1)>",
  "\"'</style>",
  "x".repeat(300),
  "<i>-import",
];
const FILE_NAME = "<u>a&b.csv";
const MISSING = "Chromium is missing: install it (apt-get install chromium), or set CHROMIUM_PATH";

const executablePath =
  process.env.CHROMIUM_PATH ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((each) => join(each, name)))
    .find(existsSync);
const skipped = !executablePath && !process.env.CI;
if (skipped) process.stderr.write(`Skipping the browser tests. ${MISSING}.\n`);

let written;
beforeAll(async () => {
  const hubs = TAGS.flatMap((tag) => range(60, (i) => [i % 2 ? "<b>user" : `u${i}`, `r${i}`, tag]));
  const path = folder({ [FILE_NAME]: csvOf([...sampleTriples(900), ...hubs]) });
  written = await run(path(FILE_NAME), { out: path("out"), keepCase: true });
});

test("each figure comes as SVG with its data as CSV", () => {
  const names = readdirSync(written.files.figures);
  const svgs = names.filter((name) => name.endsWith(".svg"));
  expect(svgs).toHaveLength(1 + 3 + 18 + 2);
  expect(names).toEqual(svgs.flatMap((name) => [name.replace(".svg", ".csv"), name]));

  const csv = readFileSync(
    join(written.files.figures, "projection-tag-via-user-pruned.csv"),
    "utf8",
  );
  const rows = Papa.parse(csv.trim(), { dynamicTyping: true }).data;
  const series = (label) => rows.filter((row) => row[0] === label).map((row) => row.slice(1));
  const { theory, finiteSize, observed } = written.report.variants.pruned.projections[6];
  expect(series("formula")).toEqual(theory.cdf);
  expect(series("finite-size prediction")).toEqual(finiteSize.cdf);
  expect(series("observed").at(-1)).toEqual([observed.max, 1]);
  expect(JSON.parse(readFileSync(written.files.json, "utf8"))).toEqual(written.report);
});

describe.skipIf(skipped)("in Chromium", () => {
  let browser;
  beforeAll(async () => {
    if (!executablePath) throw new Error(MISSING);
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());

  /** Opens a copy of the file, alone in its folder and offline. */
  async function open(file, width = 1200) {
    const copy = folder()(file.endsWith(".svg") ? "copy.svg" : "copy.html");
    copyFileSync(file, copy);
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    const events = [];
    for (const name of ["request", "console", "pageerror", "dialog"])
      page.on(name, () => events.push(name));
    await page.goto(pathToFileURL(copy).href);
    return { page, events };
  }

  test("users' text stays text, and nothing is fetched or run", async () => {
    const { page, events } = await open(written.files.html);
    expect(await page.locator(".name").allTextContents()).toEqual(
      expect.arrayContaining([...TAGS, "<b>user"]),
    );
    expect(await page.title()).toBe(`${FILE_NAME}: hyperfolk report`);
    expect(await page.locator("h1").textContent()).toBe(FILE_NAME);
    expect(await page.locator("#findings").textContent()).toContain('"<i>-import"');
    expect(await page.locator("script, img, u, .names b, #findings i").count()).toBe(0);
    expect(events).toEqual(["request"]);
  });

  test("it opens with the findings, and its links lead somewhere", async () => {
    const { page } = await open(written.files.html);
    expect(await page.locator(".answer").allTextContents()).toEqual(
      written.report.findings.map(({ answer }) => answer),
    );
    expect((await page.locator(".answer").nth(3).boundingBox()).y).toBeLessThan(800);
    expect(await page.locator("figure svg").count()).toBe(24);
    expect(await page.locator("#method").textContent()).toContain(written.report.sources[0].sha256);
    const dead = await page.$$eval("a", (links) =>
      links.filter((a) => !document.querySelector(a.hash)).map((a) => a.href),
    );
    expect(dead).toEqual([]);
  });

  test("it fits a narrow screen", async () => {
    const { page } = await open(written.files.html, 360);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("each SVG file stands alone, with all its text inside it", async () => {
    for (const name of readdirSync(written.files.figures).filter((each) => each.endsWith(".svg"))) {
      const { page } = await open(join(written.files.figures, name));
      const found = await page.evaluate(() => {
        const frame = document.documentElement.getBoundingClientRect();
        const texts = [...document.querySelectorAll("text")];
        const outside = texts.filter((text) => {
          const { left, right, top, bottom } = text.getBoundingClientRect();
          return left < 0 || top < 0 || right > frame.right || bottom > frame.bottom;
        });
        const broken = document.querySelector("parsererror") !== null;
        return {
          broken,
          labelled: texts.length > 6,
          outside: outside.map((text) => text.textContent),
        };
      });
      expect(found, name).toEqual({ broken: false, labelled: true, outside: [] });
      await page.close();
    }
  });
});
