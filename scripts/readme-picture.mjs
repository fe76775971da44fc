// Draws docs/report.png and docs/explore.png from demo-report/, each of two views side by side.
import { spawn } from "node:child_process";
import { once } from "node:events";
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
await saveSideBySide("docs/report.png", [top, await page.screenshot()]);

const explorer = spawn(process.execPath, ["dist/cli/main.js", "explore", "demo-report/store.db"]);
try {
  const address = String(await once(explorer.stdout, "data")).trim();
  const viewport = { width: 1.25 * WIDTH, height: 1.25 * HEIGHT };
  const page = await browser.newPage({ viewport, deviceScaleFactor: 0.8 });
  const views = [];
  for (const [view, ready] of [
    ["#/", ".zoom"],
    ["#/tag?key=sunset", ".fan"],
  ]) {
    await page.goto(address + view);
    await page.waitForSelector(ready);
    await page.waitForTimeout(1000);
    views.push(await page.screenshot());
  }
  await saveSideBySide("docs/explore.png", views);
} finally {
  explorer.kill();
  await browser.close();
}

async function saveSideBySide(path, pictures) {
  const sheet = await browser.newPage({ viewport: { width: 2 * WIDTH + 24, height: HEIGHT + 2 } });
  const images = pictures.map(
    (png) =>
      `<img style="border: 1px solid #ccc" src="data:image/png;base64,${png.toString("base64")}">`,
  );
  await sheet.setContent(`<body style="margin: 0; display: flex; gap: 20px">${images.join("")}`);
  await sheet.screenshot({ path });
}
