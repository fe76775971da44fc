import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ingest } from "../../../src/index.ts";
import { hasChromium, launchChromium } from "../../support/browser.js";
import { startExplorer } from "../../support/explorer.js";
import { folder } from "../../support/files.js";
import { threeTopics } from "../../support/planted.js";

const HOSTILE = "</script><b>x</b><img src=x onerror=alert(1)>";
const FORMULA = "=1+1 & #a?b/..";
const renamed = { folk0: HOSTILE, folk1: FORMULA };

describe.runIf(hasChromium)("in Chromium", () => {
  let browser;
  let explorer;
  beforeAll(async () => {
    const store = folder()("s.db");
    await ingest(
      store,
      threeTopics().map(([user, resource, tag]) => [user, resource, renamed[tag] ?? tag]),
    );
    [browser, explorer] = await Promise.all([launchChromium(), startExplorer(store)]);
  });
  afterAll(() => browser?.close());

  async function type(page, cypher) {
    await page.press(".cm-content", "ControlOrMeta+a");
    await page.keyboard.press("Backspace");
    await page.keyboard.insertText(cypher);
  }

  /** `problems` gets errors, breaches of the security policy, dialogs and requests to other places. */
  async function open(width, hash = "") {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("dialog", () => problems.push("dialog"));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on(
      "request",
      (sent) => sent.url().includes(explorer.url.origin) || problems.push(sent.url()),
    );
    await page.goto(explorer.url + hash);
    const expectHeading = (text) =>
      expect.poll(() => page.textContent("h1"), { timeout: 20_000 }).toBe(text);
    const expectSound = async () => {
      expect(await page.locator("b, img").count()).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      expect(problems).toEqual([]);
    };
    return { page, expectHeading, expectSound };
  }

  test("one can search, surf two steps, run the view's query and download it", async () => {
    const { page, expectHeading, expectSound } = await open(1280);
    await page.waitForSelector(".zoom");
    expect(await page.textContent("aside")).toContain("3 topics");
    expect(await page.textContent("aside")).toContain(HOSTILE);
    await page.keyboard.press("/");
    await page.keyboard.type("<b>X");
    await page.keyboard.press("Enter");
    await expectHeading(HOSTILE);
    await expectSound();

    await page.locator("table").getByRole("link", { name: FORMULA }).press("Enter");
    await expectHeading(FORMULA);
    await page.locator(".fan a", { hasText: "folk2" }).locator("circle").click();
    await expectHeading("folk2");
    await page.goBack();
    await page.reload();
    await expectHeading(FORMULA);
    const neighbours = await page
      .locator("[aria-label='Strongest neighbours'] a")
      .allTextContents();

    await page.getByRole("link", { name: "Open in the editor" }).first().click();
    await page.waitForSelector(".rows");
    expect(await page.locator(".rows td:first-child").allTextContents()).toEqual(neighbours);
    await type(page, "MATCH (t:Tag) WHERE t.key IN $keys RETURN t.name AS name ORDER BY name");
    await page.fill("#params", JSON.stringify({ keys: [HOSTILE, FORMULA] }));
    await page.press(".cm-content", "ControlOrMeta+Enter");
    await page.getByText(/^2 rows in/).waitFor();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByText("Download CSV").click(),
    ]);
    expect(readFileSync(await download.path(), "utf8")).toBe(`name\n${HOSTILE}\n'${FORMULA}\n`);
    await expectSound();
  });

  test("a query can be cancelled, one that is refused says why, and a node of a picture opens", async () => {
    const { page, expectHeading, expectSound } = await open(1280, "#/cypher");
    const run = async (cypher) => {
      await type(page, cypher);
      await page.getByRole("button", { name: "Run" }).click();
    };
    await run("UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN sum(a % b)");
    await page.getByRole("button", { name: "Cancel" }).click();
    await page.getByText("Cancelled.").waitFor();
    await run("LOAD FROM 'a.csv' RETURN *");
    expect(await page.textContent("[role=alert]")).toContain("LOAD reaches beyond the graph");
    await run(
      "MATCH path = (:Tag {key: 'folk2'})-[:RELATED]->(n:Tag) WHERE n.key <> 'odd' RETURN path",
    );
    expect(await page.textContent("figcaption")).toMatch(/^4 nodes and 3 relationships/);
    await run("MATCH (t:Tag {key: 'folk2'}) RETURN t");
    await page.getByText(/^1 node and/).waitFor();
    await page.hover(".stage");
    await page.click(".stage", { delay: 50 });
    await expectHeading("folk2");
    await expectSound();
  });

  test("it fits a phone, and a choice keeps the focus", async () => {
    const { page, expectHeading, expectSound } = await open(360, "#/?topic=1");
    await page.waitForSelector("[aria-pressed=true]");
    await expectSound();
    await page.locator("aside").getByRole("link", { name: HOSTILE }).click();
    await expectHeading(HOSTILE);
    await page.getByRole("link", { name: "via users" }).press("Enter");
    await page.getByText("Shared users", { exact: true }).waitFor();
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe("via users");
    await expectSound();
    await page.getByRole("link", { name: "Cypher", exact: true }).click();
    await expectHeading("Cypher");
    await expectSound();
  });
});
