import { mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { addSchedule, InputError, runSchedule } from "../../../src/index.ts";
import { readOverview } from "../../../src/serve/schedule/alerts.ts";
import { findHalt, findNews, toldAtFirst } from "../../../src/serve/schedule/notify/news.ts";
import { Notifier } from "../../../src/serve/schedule/notify/notifier.ts";
import { post, webhookOf } from "../../../src/serve/schedule/notify/webhook.ts";
import { readRunsFrom } from "../../../src/store/runs.ts";
import { Store } from "../../../src/store/store.ts";
import { turnableClock } from "../../support/clock.js";
import { csvOf, folder, MAIN, query, sampleTriples, startNode } from "../../support/files.js";
import { hasRedis, newRedis, newStore, startServe, until } from "../../support/queue.js";
import { healthAt, serveHere, webhook, webServer } from "../../support/service.js";

const CSV = csvOf(sampleTriples(60));
const HOUR_MS = 3_600_000;

test.runIf(hasRedis)(
  "a failed run, stale data and the recovery are each posted once, also across restarts",
  async () => {
    const redis = await newRedis();
    let refusals = 1;
    const hook = await webhook(() => (refusals-- > 0 ? 503 : 200));
    const env = { ...redis.env, HYPERFOLK_NOTIFY: `${hook.origin}/hooks/s3cret?key=s3cret` };
    const path = folder({ "in.csv": CSV });
    utimesSync(path("in.csv"), new Date("2020-02-03T04:05:06Z"), new Date("2020-02-03T04:05:06Z"));
    const store = path("s.db");
    const work = { every: "1d", from: [path("in.csv")], settle: 0, brief: true, maxAge: "36h" };
    await addSchedule(store, "nightly", work);
    const events = () => hook.taken().map(({ event }) => event);

    const first = await startServe({ env }, store);
    await runSchedule(store, "nightly", { follow: true });
    await until(() => first.logged("notification sent").length === 1);
    expect(hook.posts.map(({ status }) => status)).toEqual([503, 200]);
    expect(hook.posts[1]).toMatchObject({
      path: "/hooks/s3cret?key=s3cret",
      body: hook.posts[0].body,
    });
    expect(hook.taken()[0].text).toBe(
      "hyperfolk, s.db: The data of nightly is stale. It last changed at 2020-02-03 04:05:06 UTC, more than 36h ago.",
    );

    writeFileSync(path("in.csv"), "");
    const following = startNode([MAIN, "schedule", "run", store, "nightly", "--follow"]);
    expect((await following.ended).status).toBe(1);
    expect(following.output.stdout).toMatch(/^Run 2 failed. .*in.csv is empty/);
    await until(() => first.logged("notification sent").length === 2);
    expect(hook.taken()[1]).toMatchObject({
      text: expect.stringMatching(
        /^hyperfolk, s.db: Run 2 of nightly failed at .* UTC. .*is empty/,
      ),
      schedule: "nightly",
      run: { id: 2, status: "failed" },
    });
    await first.stop("SIGKILL");

    // Notifications go in order, so a repeat of the old ones would come before the recovery.
    const second = await startServe({ env }, store);
    expect(await healthAt(second.url)).toMatchObject({ status: 200, failed: 1, stale: 1 });
    expect(await (await fetch(second.url)).text()).toMatch(
      /Failed.*Run 2.*Stale.*The data of nightly.*<main>/s,
    );
    // The service goes on when nothing reads its log any more.
    second.child.stderr.destroy();
    writeFileSync(path("in.csv"), `${CSV}"u0","r0","t0-0"\n`);
    expect(await runSchedule(store, "nightly", { follow: true })).toMatchObject({ error: null });
    await until(() => events().includes("recovered"));
    expect(events()).toEqual(["stale", "failed", "recovered"]);
    expect((await (await fetch(`${second.url}metrics`)).text()).split("\n")).toEqual(
      expect.arrayContaining([
        'hyperfolk_runs_total{schedule="nightly",status="succeeded"} 1',
        'hyperfolk_schedule_stale{schedule="nightly"} 0',
      ]),
    );
    expect(await second.stop("SIGTERM")).toEqual({ status: 0, signal: null });
    const kept = readFileSync(`${store}.reports/.notified.json`, "utf8");
    expect(first.output.stderr + second.output.stderr + kept).not.toContain("s3cret");
  },
);

test.runIf(hasRedis)("a halt is posted after five minutes, and so is its end", async () => {
  const [redis, hook] = [await newRedis(), await webhook()];
  const { url, clock } = await serveHere(await newStore(CSV), redis, { notify: hook.origin });
  await redis.client.config("SET", "maxmemory", "1");
  await until(async () => !(await healthAt(url)).redis);
  expect(hook.posts).toEqual([]);
  clock.turn(300);
  await until(() => hook.posts.length > 0);
  await redis.client.config("SET", "maxmemory", "0");
  await until(() => hook.posts.length > 1);
  expect(hook.taken()).toMatchObject([
    { event: "halted", text: expect.stringMatching(/is out of memory/) },
    { event: "recovered" },
  ]);
});

/** A store with the schedule "n", and a way to add runs to its history. */
async function history(options) {
  const store = await newStore(CSV);
  mkdirSync(`${store}.reports`);
  await addSchedule(store, "n", { every: "1d", ...options });
  const add = (status, error = "", cause = "schedule") =>
    query(
      store,
      `INSERT INTO runs (schedule, cause, status, attempts, queued_ms, error)
       VALUES ('n', '${cause}', '${status}', 1, 0, nullif('${error}', ''))`,
    );
  return { store, add };
}

describe("the news", () => {
  /** Gives a function that looks at the store, so many hours from now, and lists what is new. */
  function observer(store) {
    let told;
    return (hours = 0) =>
      Store.use(store, {}, (opened) =>
        opened.read((db) => {
          const facts = { overview: readOverview(db), runs: readRunsFrom(db, 1) };
          told ??= toldAtFirst(facts.overview, facts.runs.length);
          const found = findNews(told, facts, Date.now() + hours * HOUR_MS);
          told = found.told;
          return found.news.map(({ event, run }) => `${event} ${run?.id ?? ""}`.trim());
        }),
      );
  }

  test("leave out the past, setbacks, cancelled runs and the same failure within an hour", async () => {
    const { store, add } = await history();
    const look = observer(store);
    add("failed", "old");
    add("failed", "empty");
    expect(await look()).toEqual(["failed 2"]);
    add("failed", "empty");
    add("cancelled");
    expect(await look(0.9)).toEqual([]);
    add("failed", "empty");
    expect(await look(1.1)).toEqual(["failed 5"]);
    add("failed", "empty", "retry");
    add("failed", "damaged");
    add("queued", "Redis is away");
    expect(await look(1.2)).toEqual(["failed 6", "failed 7"]);
    query(store, "UPDATE runs SET status = 'unchanged', error = NULL WHERE id = 8");
    expect(await look(1.2)).toEqual(["recovered 8"]);
    add("succeeded");
    expect(await look(1.2)).toEqual([]);
    add("failed", "damaged");
    expect(await look(1.2)).toEqual(["failed 10"]);
  });

  test("tell of data that never comes, and of no recovery before the run has ended", async () => {
    const { store, add } = await history({ maxAge: "2h", from: ["missing.csv"] });
    const look = observer(store);
    expect([await look(1.9), await look(2.1), await look(50)]).toEqual([[], ["stale"], []]);
    add("running");
    query(store, `UPDATE schedules SET loaded = '{"dataMs":${Date.now() + 50 * HOUR_MS}}'`);
    expect(await look(50)).toEqual([]);
    query(store, "UPDATE runs SET status = 'succeeded'");
    expect([await look(50), await look(52.1)]).toEqual([["recovered 1"], ["stale"]]);
  });

  test("tell of a halt once, and do not take a restart for its end", () => {
    const events = (told, haltedBy) => findHalt(told, haltedBy).map(({ event }) => event);
    expect([null, undefined, "full"].map((by) => events(false, by))).toEqual([[], [], ["halted"]]);
    expect([null, undefined, "full"].map((by) => events(true, by))).toEqual([
      ["recovered"],
      [],
      [],
    ]);
  });
});

test("a notification outlasts a restart, has six tries, and cannot call a whole channel", async () => {
  const { store, add } = await history();
  add("failed", "The header is <!channel> @all.");
  const hook = await webhook(() => 500);
  const log = [];
  const start = () => {
    const notifier = new Notifier({
      store,
      webhook: webhookOf(hook.origin),
      haltedBy: () => null,
      onOutcome: () => {},
      clock: turnableClock(),
      log: (_, message) => log.push(message),
    });
    notifier.begin();
    return notifier;
  };
  // A restart ends the pause before the next try.
  for (let tries = 1; tries <= 6; tries++) {
    const notifier = start();
    await until(() => log.length === tries);
    await notifier.close();
  }
  await start().close();
  expect(log).toEqual([
    ...Array(5).fill("notification will be tried again"),
    "notification dropped",
  ]);
  expect(hook.posts.map(({ body }) => body)).toEqual(Array(6).fill(hook.posts[0].body));
  expect(hook.posts[0].body.text).toMatch(/The header is ‹!channel› ＠all.$/);
  expect(hook.posts[0].body.run.error).toBe("The header is <!channel> @all.");
});

test("a webhook's password is sent as a header, and no error shows its URL", async () => {
  const hook = await webhook(({ status }) => status);
  const target = webhookOf(`${hook.origin.replace("//", "//ann:s3%2Fcret@")}/s3cret`);
  const answer = (status) => post(target, { status }, new AbortController().signal);
  expect(await answer(204)).toBe(undefined);
  expect(hook.posts[0].headers.authorization).toBe(`Basic ${btoa("ann:s3/cret")}`);
  expect(await answer(429)).toEqual({
    final: false,
    reason: "The webhook answered with status 429.",
  });
  for (const status of [302, 404]) expect(await answer(status)).toMatchObject({ final: true });
  expect(hook.posts).toHaveLength(4);
  for (const url of ["chat.example.org/s3cret", "ftp://chat.example.org/s3cret"]) {
    expect(() => webhookOf(url)).toThrow(InputError);
    expect(() => webhookOf(url)).toThrow(/^--notify is no http or https URL(?!.*s3cret)/);
  }
});

test("a post to a silent webhook ends after 10 s, or when the service stops", async () => {
  let heard = () => {};
  const target = webhookOf(await webServer(() => heard()));
  const endedBy = (end, stopping) => {
    heard = end;
    return post(target, {}, stopping.signal);
  };
  const stopping = new AbortController();
  expect(await endedBy(() => stopping.abort(), stopping)).toMatchObject({ final: false });

  const timers = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => timers.mockRestore());
  const timeOut = () => timers.mock.calls.find(([, delay]) => delay === 10_000)[0]();
  expect(await endedBy(timeOut, new AbortController())).toEqual({
    final: false,
    reason: "The webhook cannot be reached (no answer in 10 s).",
  });
});
