// Draws docs/report.png: two views of demo-report/report.html, side by side.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [WIDTH, HEIGHT] = [1000, 780];
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM_PATH ?? "/usr/bin/chromium",
});
const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
await page.goto(pathToFileURL(resolve("demo-report/report.html")).href);
const top = await page.screenshot();
await page.evaluate(() => {
  document.getElementById("projections").open = true;
  document.getElementById("projection-resource-via-user-tag-raw").scrollIntoView();
  scrollBy(0, -16);
});
const figures = await page.screenshot();

const sheet = await browser.newPage({ viewport: { width: 2 * WIDTH + 24, height: HEIGHT + 2 } });
const images = [top, figures].map(
  (png) =>
    `<img style="border: 1px solid #ccc" src="data:image/png;base64,${png.toString("base64")}">`,
);
await sheet.setContent(`<body style="margin: 0; display: flex; gap: 20px">${images.join("")}`);
await sheet.screenshot({ path: "docs/report.png" });
await browser.close();
