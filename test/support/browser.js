import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { canProvide } from "./services.js";

const executablePath =
  process.env.CHROMIUM_PATH ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((each) => join(each, name)))
    .find(existsSync);

export const hasChromium = canProvide("Chromium", () => {
  if (!executablePath)
    throw new Error("Install it (apt-get install chromium), or set CHROMIUM_PATH.");
});

export function launchChromium() {
  return chromium.launch({ executablePath });
}
