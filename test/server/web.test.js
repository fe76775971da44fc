import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { addSchedule, InputError, serve } from "../../src/index.ts";
import { hasChromium, launchChromium } from "../support/browser.js";
import { csvOf, folder, sampleTriples } from "../support/files.js";
import {
  hasRedis,
  newRedis,
  newStore,
  runsOf,
  startServe,
  startWorkerProcess,
} from "../support/queue.js";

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
    const store = await newStore(CSV);
    const redis = (await newRedis()).url;
    const service = await serve(store, { redis, port: 0, worker: false, ...options });
    onTestFinished(() => service.close());
    return { store, redis, url: service.url };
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
  "the page works in Chromium, and another site's page gets nothing",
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
    const service = await startServe(
      { env: { ...redis.env, HYPERFOLK_TOKEN: TOKEN } },
      store,
      "--no-worker",
    );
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
    page.on("request", (sent) => sent.url().startsWith(service.url) || trouble.push(sent.url()));
    const press = (label) => page.getByRole("button", { name: label }).click();
    const newest = page.locator(".runs tbody tr").first();
    const see = (text) => newest.getByText(text).first().waitFor();

    await page.goto(service.url);
    await page.getByText("No worker is listening").waitFor();
    await press("Run now nightly");
    await see(`${name} is empty`);
    expect(await page.locator("main b").count()).toBe(0);

    writeFileSync(path(name), CSV);
    await press("Retry run 1");
    await newest.getByRole("progressbar", { name: "Analysing" }).waitFor();
    await press("Cancel run 2");
    await see("cancelled");

    await startWorkerProcess(redis);
    await press("Retry run 2");
    await see("The first report.");
    writeFileSync(path(name), csvOf(sampleTriples(260)));
    await press("Run now nightly");
    await see("60 more taggings");
    await page.getByRole("img", { name: /Taggings.*Now: taggings 260/ }).waitFor();

    await page.getByRole("link", { name: "Latest report" }).click();
    expect(await page.locator(".counts").innerText()).toMatch(/^260 taggings/);
    expect(page.url()).toBe(`${service.url}reports/4/report.html`);
    await page.goto(`${service.url}queues`);
    await page.getByText("Tasks").first().click();
    await page.getByText("Completed").first().click();
    await page.getByText("analysis").first().waitFor();
    expect(trouble).toEqual([]);

    const other = createServer((_, response) => response.end("another site")).listen(
      0,
      "127.0.0.1",
    );
    onTestFinished(() => other.close().closeAllConnections());
    await once(other, "listening");
    await page.goto(`http://127.0.0.1:${other.address().port}/`);
    const read = await page.evaluate(async (url) => {
      await fetch(`${url}api/runs`, {
        method: "POST",
        mode: "no-cors",
        credentials: "include",
      }).catch(() => {});
      return fetch(`${url}reports/4/report.json`, { credentials: "include" }).then(
        (answer) => answer.text(),
        () => "refused",
      );
    }, service.url);
    expect(read).toBe("refused");
    expect(await runsOf(store)).toHaveLength(4);
  },
);
