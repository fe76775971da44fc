// Visits every HTTP route of a built checkout, in the current folder. The requests are
// the keys of the pins, so add new ones and leave these as they are.
import { appendFileSync, writeFileSync } from "node:fs";
import { until, withExplorer, withService } from "./servers.js";
import { jsonLines, outputOf } from "./surface.js";

/** As in "hyperfolk_runs_total: counter" and "hyperfolk_runs_total{status}". */
function metricsIn(text) {
  const facts = text.split("\n").flatMap((line) => {
    const [, name, type] = /^# TYPE (\w+) (\w+)/.exec(line) ?? [];
    if (name) return `${name}: ${type}`;
    const labels = line.startsWith("#") ? [] : [...line.matchAll(/(\w+)="/g)];
    return labels.map(([, label]) => `${line.split("{")[0]}{${label}}`);
  });
  return [...new Set(facts)];
}

/** A request is its method, its path and any body. One that ends in "(no token)" is sent without. */
function visitor(url, token) {
  const responses = {};
  async function send(request) {
    const [, method, path, body, anonymous] = /^(\w+) (\S+)(?: (\{.*\}))?( \(no token\))?$/.exec(
      request,
    );
    const headers = anonymous ? {} : { authorization: `Bearer ${token}` };
    const response = await fetch(new URL(path, url), { method, body, headers, redirect: "manual" });
    const type = response.headers.get("content-type")?.split(";")[0] ?? null;
    const text = await response.text();
    return {
      status: response.status,
      type,
      ...(response.headers.has("location") && {
        location: new URL(response.headers.get("location"), response.url).pathname,
      }),
      // The fields of a report are pinned with its command, and those of /queues are bull-board's.
      ...(type === "application/json" &&
        path.match(/^\/(api|health)/) && { json: JSON.parse(text) }),
      // Whether a query tells of its progress depends on its speed.
      ...(type === "application/x-ndjson" && {
        json: jsonLines(text).filter((event) => !event.progress),
      }),
      ...(path === "/metrics" && { metrics: metricsIn(text) }),
    };
  }
  async function visit(...requests) {
    for (const request of requests) responses[request] = await send(request);
  }
  async function state() {
    const { status, json } = await send("GET /api/state");
    if (status !== 200) throw new Error(`GET /api/state gave ${status}.`);
    return json;
  }
  return { responses, visit, state };
}

/** The responses of `serve`, while it has two reports, a failed run and a run under way. */
export async function serviceRoutes(root) {
  writeFileSync("growing.csv", "user,resource,tag\nann,r1,sea\nann,r1,sand\nbob,r2,sea\n");
  writeFileSync("unreadable.csv", "user,resource,tag\n1\n2\n");
  for (const schedule of [
    "daily --from growing.csv --settle 0 --max-age 36h --timeout 2h",
    "failing --from unreadable.csv --settle 0",
    // Its run waits for the file to rest, so it is sure to be under way when it is cancelled.
    "waiting --from growing.csv --settle 3600",
  ])
    await outputOf(root, `schedule add served.db ${schedule} --every 1d --brief`);

  return withService(root, "served.db", async (url, token) => {
    const { responses, visit, state } = visitor(url, token);
    const queue = async (request, isReady = ({ runs }) => runs[0].finishedAt) => {
      await visit(request);
      const { status } = responses[request];
      if (status >= 400) throw new Error(`${request} gave ${status}.`);
      await until(state, isReady);
    };
    await queue("POST /api/runs?schedule=daily");
    appendFileSync("growing.csv", "cy,r1,sea\n");
    await queue('POST /api/runs {"schedule":"daily"}');
    await queue("POST /api/runs?schedule=failing");
    await queue(
      "POST /api/runs?schedule=waiting",
      ({ runs, progress, workers }) => runs[0].startedAt && progress?.total && workers.length > 0,
    );
    await visit(
      "GET /",
      "GET / (no token)",
      "GET /assets/serve.css",
      "GET /assets/serve.js",
      "GET /api/state",
      "GET /health",
      "GET /health (no token)",
      "GET /metrics",
      "GET /reports/latest/",
      "GET /reports/latest/report.json",
      "GET /reports/1/report.html",
      "GET /reports/1/report.json",
      "GET /reports/99/report.html",
      "GET /queues",
      "GET /queues/api/queues",
      "POST /api/runs?schedule=unknown",
      "POST /api/runs/4/cancel",
      "POST /api/runs/4/retry",
      "POST /api/runs/1/cancel",
      "POST /api/runs/1/retry",
      "POST /api/runs",
    );
    return responses;
  });
}

/** The responses of `explore`, on the topics.db that a pin's calls have made. */
export function explorerRoutes(root) {
  return withExplorer(root, "topics.db", async (url, token) => {
    const { responses, visit, state } = visitor(url, token);
    await until(state, ({ progress }) => !progress);
    const query = (request) => `POST /api/query ${JSON.stringify(request)}`;
    const cypher = "MATCH (a:Tag {key: $key})-[r:RELATED]->(b:Tag) RETURN a, r, b, b.degree AS n";
    await visit(
      "GET /",
      "GET / (no token)",
      "GET /assets/main.js",
      "GET /assets/main.css",
      "GET /assets/licences.txt",
      "GET /api/state",
      "GET /api/map",
      "GET /api/search?text=sea",
      "GET /api/vertex?kind=tag&key=sea",
      "GET /api/vertex?kind=user&key=u1&via=resource,tag&variant=pruned",
      "GET /api/vertex?kind=unknown&key=sea",
      "GET /api/examples",
      query({ cypher, params: '{"key":"sea"}' }),
      query({ cypher: "RETURN 1 AS n", download: "csv" }),
      query({ cypher: "RETURN 1 AS n", params: "[]" }),
      query({}),
    );
    return responses;
  });
}
