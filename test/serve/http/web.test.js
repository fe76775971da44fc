import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { addSchedule, InputError, serve } from "../../../src/index.ts";
import { hasChromium, launchChromium } from "../../support/browser.js";
import { csvOf, folder, sampleTriples } from "../../support/files.js";
import { behindProxy } from "../../support/nginx.js";
import { hasRedis, newRedis, newStore, runsOf, startWorkerProcess } from "../../support/queue.js";
import { serveHere, webServer } from "../../support/service.js";

const TOKEN = "0123456789abcdef";
const CSV = csvOf(sampleTriples(200));

/** `fetch` would neither send these headers nor this path as they are. */
async function ask(url, path, { method = "GET", ...headers } = {}) {
  const [response] = await once(request(url, { path, method, headers }).end(), "response");
  response.resume();
  return response.statusCode;
}

test.each([
  [{ host: "0.0.0.0" }, /needs a token.*HYPERFOLK_TOKEN/],
  [{ host: "127.example.org" }, /needs a token/],
  [{ allowHosts: ["reports.example.org"] }, /needs a token/],
  [{ token: "short" }, /too short/],
])("serving with %j is refused", async (options, message) => {
  const error = await serve(await newStore(CSV), options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

describe.runIf(hasRedis)("the service's routes", () => {
  async function served(options) {
    const [store, redis] = [await newStore(CSV), await newRedis()];
    return { store, redis: redis.url, url: (await serveHere(store, redis, options)).url };
  }

  test("refuse other hosts, other origins and paths that leave a report", async () => {
    const { store, redis, url } = await served();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    for (const path of ["/", "/api/state", "/reports/1/report.html", "/queues", "/health"]) {
      for (const headers of [
        { host: "attacker.example" },
        { origin: "http://attacker.example" },
        { "sec-fetch-site": "cross-site" },
      ]) {
        expect(await ask(url, path, headers), `${path} ${Object.keys(headers)}`).toBe(403);
      }
    }
    for (const origin of ["null", "http://127.0.0.1:1", "http://attacker.example"]) {
      expect(await ask(url, "/api/runs", { method: "POST", origin })).toBe(403);
    }
    // Another site's page would have to ask for leave to send the header of the service's own.
    const preflight = {
      origin: "http://127.0.0.1:1",
      "access-control-request-headers": "x-requested-with",
    };
    expect(await ask(url, "/api/runs", { method: "OPTIONS", ...preflight })).toBe(403);
    expect(await runsOf(store)).toEqual([]);
    for (const path of [
      "/reports/.serve.lock",
      "/reports/1/../../store.db",
      "/reports/1/..%2f..%2fstore.db",
      "/assets/..%2fpackage.json",
    ]) {
      expect(await ask(url, path), path).toBe(404);
    }
    expect(
      await ask(url, "/", { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" }),
    ).toBe(200);
    expect(await ask(url, "/queues/api/queues/pause", { method: "PUT" })).toBe(405);
    expect(await ask(url, "/api/runs?schedule=none", { method: "POST" })).toBe(400);
    const port = Number(new URL(url).port);
    await expect(serve(await newStore(CSV), { redis, port })).rejects.toThrow(/in use.*--port/);
  });

  test("take the schedule from a body, and refuse a body that they cannot use", async () => {
    const { store, url } = await served();
    await addSchedule(store, "n", { every: "1d" });
    const send = async (body, query = "") => {
      const response = await fetch(`${url}api/runs${query}`, { method: "POST", body });
      return response.status === 202 ? (await response.json()).schedule : response.status;
    };
    for (const body of ['{"name":"n"}', '{"schedule":1}', '{"schedule":', "n", '{"schedule":"x"}'])
      expect(await send(body), body).toBe(400);
    expect(await send('{"schedule":"n"}', "?schedule=other")).toBe(400);
    expect(await send(" ".repeat(5000))).toBe(413);
    expect(await runsOf(store)).toEqual([]);
    expect([await send('{"schedule":"n"}'), await send("schedule=n"), await send("{}")]).toEqual([
      "n",
      "n",
      null,
    ]);
  });

  test("ask for the token, but for the health route", async () => {
    const { url } = await served({ token: TOKEN, allowHosts: ["Reports.example.org"] });
    for (const path of ["/", "/api/state", "/reports/latest/", "/queues", "/queues/api/queues"]) {
      expect(await ask(url, path), path).toBe(401);
      expect(await ask(url, path, { authorization: `Bearer ${TOKEN}0` }), path).toBe(401);
    }
    expect(await ask(url, "/api/runs", { method: "POST" })).toBe(401);
    expect(await ask(url, "/health")).toBe(200);
    const authorization = `Bearer ${TOKEN}`;
    expect(await ask(url, "/", { authorization, host: "reports.example.org" })).toBe(200);
    expect(await ask(url, "/", { authorization, host: "other.example.org" })).toBe(403);
  });
});

test.runIf(hasRedis && hasChromium)(
  "the page works in Chromium behind a proxy and on a phone, and another site's page gets nothing",
  async () => {
    const redis = await newRedis();
    const name = "<b onclick=x>&amp;.csv";
    const path = folder({ [name]: "" });
    const store = path("s.db");
    await addSchedule(store, "nightly", {
      every: "1d",
      from: [path(name)],
      settle: 0,
      brief: true,
    });
    const direct = (await serveHere(store, redis, { token: TOKEN })).url;
    const url = await behindProxy(direct);
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const context = await browser.newContext({
      httpCredentials: { username: "any", password: TOKEN },
    });
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (line) => line.type() === "error" && trouble.push(line.text()));
    page.on("request", (sent) => sent.url().startsWith(url) || trouble.push(sent.url()));
    const press = (label) => page.getByRole("button", { name: label }).click();
    const newest = page.locator(".runs tbody tr").first();
    const see = (text) => newest.getByText(text).first().waitFor();

    await page.goto(url);
    await page.getByText("No worker is listening").waitFor();
    await press("Run now nightly");
    await see(`${name} is empty`);
    await page.locator("header").getByText("Run 1 of nightly failed").waitFor();
    expect(await page.locator("b").count()).toBe(0);

    const desktop = page.viewportSize();
    await page.setViewportSize({ width: 360, height: 740 });
    const rightEdges = await page
      .locator("button, .notice, td")
      .evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().right));
    expect(Math.max(...rightEdges)).toBeLessThanOrEqual(360);
    await page.setViewportSize(desktop);

    writeFileSync(path(name), CSV);
    await press("Retry run 1");
    await newest.getByRole("progressbar", { name: "Analysing" }).waitFor();
    await press("Cancel run 2");
    await see("cancelled");

    await startWorkerProcess(redis);
    await press("Retry run 2");
    await see("The first report.");
    await page.locator("header .notice.bad").first().waitFor({ state: "detached" });
    writeFileSync(path(name), csvOf(sampleTriples(260)));
    await press("Run now nightly");
    await see("60 more taggings");
    await page.getByRole("img", { name: /Taggings.*Now: taggings 260/ }).waitFor();

    await page.getByRole("link", { name: "Latest report" }).click();
    expect(await page.locator(".counts").innerText()).toMatch(/^260 taggings/);
    expect(page.url()).toBe(`${url}reports/4/report.html`);
    await page.goto(`${url}queues`);
    await page.getByText("Tasks").first().click();
    await page.getByText("Completed").first().click();
    await page.getByText("analysis").first().waitFor();
    await page.reload();
    await page.getByText("analysis").first().waitFor();
    expect(trouble).toEqual([]);

    await page.goto(await webServer((_, response) => response.end("another site")));
    const intrude = async (url) => {
      await fetch(`${url}api/runs`, {
        method: "POST",
        mode: "no-cors",
        credentials: "include",
      }).catch(() => {});
      const headers = { "X-Requested-With": "hyperfolk" };
      await fetch(`${url}api/runs`, { method: "POST", headers, credentials: "include" }).catch(
        () => {},
      );
      return fetch(`${url}reports/4/report.json`, { credentials: "include" }).then(
        (answer) => answer.text(),
        () => "refused",
      );
    };
    for (const target of [url, direct])
      expect(await page.evaluate(intrude, target)).toBe("refused");
    expect(await runsOf(store)).toHaveLength(4);
  },
);
