import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { addSchedule, listSchedules, runSchedule } from "../../../src/index.ts";
import { dropOtherCopies } from "../../../src/serve/schedule/attempt/downloads.ts";
import { csvOf, folder, hyperfolk, sampleTriples, storedTaggings } from "../../support/files.js";
import { hasRedis, newRedis, until } from "../../support/queue.js";
import { serveHere, webhook, webServer } from "../../support/service.js";

test.runIf(hasRedis)(
  "a schedule loads a URL when it changes, and shows its secrets nowhere",
  async () => {
    let taggings = 60;
    const answers = [];
    const origin = await webServer(({ url, headers }, response) => {
      const allowed =
        url === "/tags.csv?token=s3cret" && headers.authorization === `Basic ${btoa("ann:s3cret")}`;
      const etag = `"${taggings}"`;
      const fresh = headers["if-none-match"] === etag ? 304 : 200;
      answers.push(allowed && taggings > 0 ? fresh : 403);
      response.writeHead(answers.at(-1), {
        etag,
        "last-modified": "Wed, 01 Jan 2020 00:00:00 GMT",
      });
      response.end(answers.at(-1) === 200 ? csvOf(sampleTriples(taggings)) : undefined);
    });
    const from = [`${origin.replace("//", "//ann:s3cret@")}/tags.csv?token=s3cret`];
    const store = folder()("s.db");
    // A copy that had to rest would outlast the test.
    const added = await addSchedule(store, "n", { every: "1d", from, settle: 3600, brief: true });
    expect(added.from).toEqual([`${origin}/tags.csv`]);
    const hook = await webhook();
    const redis = await newRedis();
    const service = await serveHere(store, redis, { worker: true, notify: hook.origin });
    const run = () => runSchedule(store, "n", { follow: true });

    expect(await run()).toMatchObject({ status: "succeeded", warnings: [] });
    expect((await listSchedules(store)).schedules[0].dataAt).toBe("2020-01-01T00:00:00.000Z");
    expect(await run()).toMatchObject({ status: "unchanged" });
    taggings = 0;
    expect((await run()).error).toMatch(/tags.csv.*403/);
    expect(answers).toEqual([200, 304, 403]);
    expect(storedTaggings(store)).toHaveLength(60);

    await until(() => hook.taken().length > 0);
    const reports = `${store}.reports`;
    const files = readdirSync(reports, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name !== ".serve.lock")
      .map((entry) => join(entry.parentPath ?? entry.path, entry.name));
    const routes = ["", "health", "metrics", "api/state", "queues/api/queues"];
    const inRedis = await redis.client.keys("hyperfolk:schedules-*:repeat:*");
    const shown = [
      ...(await Promise.all(
        routes.map(async (route) => (await fetch(service.url + route)).text()),
      )),
      ...(await Promise.all(inRedis.map((key) => redis.client.hgetall(key)))),
      ...files.map((file) => file + readFileSync(file, "utf8")),
      hyperfolk(["schedule", "list", store]).stdout,
      service.log,
      hook.posts,
    ];
    expect(JSON.stringify(shown)).toContain(`add ${origin}/tags.csv; report`);
    expect(JSON.stringify(shown)).not.toMatch(/s3cret|ann:/);

    expect(readdirSync(join(reports, ".downloads"))).toHaveLength(1);
    dropOtherCopies(store, []);
    expect(readdirSync(join(reports, ".downloads"))).toEqual([]);
  },
);
