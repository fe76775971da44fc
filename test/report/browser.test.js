import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compare, run, simulate } from "../../src/index.ts";
import { hasChromium, launchChromium } from "../support/browser.js";
import { csvOf, folder, load, sampleTriples } from "../support/files.js";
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
const FIGURES = Object.values({
  ladder: 1,
  overview: 1,
  degrees: 3,
  projections: 18,
  components: 2,
  attribution: 1,
  structure: 1,
  network: 1,
  timeline: 5,
  pairs: 6,
  percolation: 6,
}).reduce((sum, count) => sum + count);
const FILE_NAME = "<u>a&b.csv";

let written;
let compared;
let simulated;
beforeAll(async () => {
  // Two by two, the awkward tags go together, so that they are in the validated network.
  const hubs = TAGS.flatMap((tag, t) =>
    range(60, (i) => [i % 2 ? "<b>user" : `u${i}`, `r${i + 60 * (t >> 1)}`, tag]),
  );
  const controls = range(60, (i) => [`u${i}`, `r${i}`, "bell\x07"]);
  const rows = [...sampleTriples(900), ...hubs, ...controls].map((row, i) => [
    ...row,
    `${2020 + (i % 3)}-06-01`,
  ]);
  const path = folder({ [FILE_NAME]: csvOf(rows).replace("tag\n", "tag,time\n") });
  const options = { keepCase: true, shuffles: 5, dropTag: ["t0-0"] };
  written = await run(path(FILE_NAME), { out: path("out"), ...options });
  const other = await load(csvOf(sampleTriples(300)));
  copyFileSync(other.store, path("<b>&.db"));
  compared = await compare([written.files.store, path("<b>&.db")], { out: path("both") });
  const poisson = { user: 3, resource: 2, tag: 4 };
  const wanted = { taggings: 600, networks: 2, onto: "tag", via: ["user"], out: path("simulated") };
  simulated = await simulate({ poisson }, wanted);
});

test("each figure comes as SVG with its data as CSV", () => {
  const names = readdirSync(written.files.figures);
  const svgs = names.filter((name) => name.endsWith(".svg"));
  expect(svgs).toHaveLength(FIGURES);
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
  const { band } = written.report.ensembles.pruned.projections[6];
  expect(series("shuffles, high")).toEqual(band.map(([share, , high]) => [high, share]));
  expect(JSON.parse(readFileSync(written.files.json, "utf8"))).toEqual(written.report);
});

describe.runIf(hasChromium)("in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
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
    expect(await page.locator("#tag-network text").allTextContents()).toEqual(
      expect.arrayContaining(["</script><b>", "R&B", "&lt;", `${"x".repeat(21)}…`, "bell\ufffd"]),
    );
    expect(await page.locator(".view").textContent()).toContain('without the tag "t0-0"');
    expect(events).toEqual(["request"]);
  });

  test("it opens with the findings, and its links lead somewhere", async () => {
    const { page } = await open(written.files.html);
    expect(await page.locator(".answer").allTextContents()).toEqual(
      ["chance", "multipleTagging", "between", "formula", "surfing", "placeholders"].map(
        (wanted) => written.report.findings.find(({ topic }) => topic === wanted).answer,
      ),
    );
    expect((await page.locator(".answer").nth(3).boundingBox()).y).toBeLessThan(800);
    expect(await page.locator("figure svg").count()).toBe(FIGURES);
    expect(await page.locator("#method").textContent()).toContain(written.report.sources[0].sha256);
    const dead = await page.$$eval("a", (links) =>
      links.filter((a) => !document.querySelector(a.hash)).map((a) => a.href),
    );
    expect(dead).toEqual([]);
    const ids = await page.$$eval("[id]", (all) => all.map(({ id }) => id));
    expect(ids).toEqual([...new Set(ids)]);
  });

  test("the first screen has the answers and the ladder, and the rest is folded but prints", async () => {
    const { page } = await open(written.files.html);
    const ladder = await page.locator("#ladder svg").boundingBox();
    expect(ladder.y + ladder.height).toBeLessThan(800);
    const height = () => page.evaluate(() => document.documentElement.scrollHeight);
    const shown = () =>
      page.$$eval("figure svg", (all) => all.filter((svg) => svg.checkVisibility()).length);
    expect(await height()).toBeLessThan(2500);
    expect(await shown()).toBe(1);
    expect(await page.locator("summary span").allTextContents()).not.toContain("");

    await page.locator("#overview summary").click();
    expect(await shown()).toBe(2);
    await page.locator("#overview a").first().click();
    expect(await page.locator("#projection-user-via-resource-raw").isVisible()).toBe(true);
    await page.emulateMedia({ media: "print" });
    expect(await shown()).toBe(FIGURES);
  });

  test("it fits a narrow screen, and so does a comparison", async () => {
    for (const { files } of [written, compared]) {
      const { page } = await open(files.html, 360);
      await page.$$eval("details", (all) => all.map((each) => each.setAttribute("open", "")));
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });

  test("a comparison has a column for each store, whose name stays text", async () => {
    const { page, events } = await open(compared.files.html);
    expect(await page.locator("#findings thead th").allTextContents()).toEqual(["", "out", "<b>&"]);
    expect(await page.locator("figure svg").count()).toBe(5);
    expect(events).toEqual(["request"]);
  });

  test("no two labels of the tag network overlap", async () => {
    const { page } = await open(join(written.files.figures, "tag-network.svg"));
    const boxes = await page.$$eval("text", (texts) =>
      texts.map((text) => text.getBoundingClientRect().toJSON()),
    );
    const overlap = (a, b) =>
      a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.length).toBeGreaterThan(20);
    expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
  });

  test("each SVG file stands alone, with all its text inside it", async () => {
    const files = [written, compared].flatMap(({ files: { figures } }) =>
      readdirSync(figures).map((name) => join(figures, name)),
    );
    const { page } = await open(simulated.figures[0]);
    for (const name of [...files, ...simulated.figures].filter((each) => each.endsWith(".svg"))) {
      await page.goto(pathToFileURL(name).href);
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
    }
  });
});
