import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { secureHeaders } from "hono/secure-headers";
import { errorMessage, InputError } from "../../base/errors.ts";
import { packagePath } from "../../base/package.ts";
import type { Log } from "../queue/log.ts";
import { reportsFolder } from "../schedule/reports.ts";
import { isBusy } from "../schedule/service/access.ts";
import type { Service } from "../schedule/service/service.ts";
import { DASHBOARD_PATH, dashboard } from "./dashboard.ts";
import { type Access, isTrusted, sameSiteOnly, tokenRequired } from "./guard.ts";
import { healthOf } from "./health.ts";
import { metricsRoute } from "./metrics.ts";
import { renderPage } from "./page.ts";
import { relativeTo } from "./relative.ts";
import { scheduleAskedFor } from "./run-request.ts";
import { stateReader } from "./state.ts";

const HEADERS = secureHeaders({
  strictTransportSecurity: false,
  xFrameOptions: "DENY",
  contentSecurityPolicy: {
    defaultSrc: ["'self'"],
    styleSrc: ["'self'", "'unsafe-inline'"],
    imgSrc: ["'self'", "data:"],
    frameAncestors: ["'none'"],
  },
});

const NO_STORE = { "Cache-Control": "no-store" };

/** No part may start with a dot, which rules out "..", the draft and the locks. */
const REPORT_FILE = /^\/reports(\/\d+(\/[\w-][\w.-]*)+)$/;

export function makeApp(service: Service, access: Access, log: Log): Hono {
  const readState = stateReader(service);
  const app = new Hono().use(HEADERS, sameSiteOnly(access));

  app.get("/health", async (c) => {
    const health = await healthOf(service, isTrusted(c, access));
    return c.json(health, health.ok ? 200 : 503, NO_STORE);
  });

  app.use(tokenRequired(access));
  app.get("/", async (c) => c.html(renderPage(await readState()), 200, NO_STORE));
  app.get(
    "/assets/*",
    serveStatic({ root: packagePath("assets"), rewriteRequestPath: (path) => path.slice(7) }),
  );

  app.get("/api/state", async (c) => c.json(await readState()));
  app.get("/metrics", metricsRoute(service));
  app.post("/api/runs", bodyLimit({ maxSize: 4096 }), async (c) =>
    c.json(await service.runNow(await scheduleAskedFor(c.req)), 202),
  );
  app.post("/api/runs/:id{\\d+}/cancel", async (c) =>
    c.json(await service.cancel(Number(c.req.param("id")))),
  );
  app.post("/api/runs/:id{\\d+}/retry", async (c) =>
    c.json(await service.retry(Number(c.req.param("id"))), 202),
  );

  app.get("/reports/latest/*", async (c) => {
    const newest = (await readState()).published[0];
    const file = c.req.path.slice("/reports/latest/".length) || "report.html";
    const path = `/reports/${newest?.id}/${file}`;
    return REPORT_FILE.test(path) ? c.redirect(relativeTo(c.req.path, path)) : c.notFound();
  });
  const reportFiles = serveStatic({
    root: reportsFolder(service.store),
    rewriteRequestPath: (path) => path.slice("/reports".length),
  });
  app.get("/reports/*", (c, next) =>
    REPORT_FILE.test(c.req.path) ? reportFiles(c, next) : next(),
  );

  app.route(
    DASHBOARD_PATH,
    dashboard({ Schedules: service.queues.alarms, Tasks: service.queues.tasks }),
  );
  app.notFound((c) =>
    c.text(
      c.req.path.startsWith("/reports/")
        ? "There is no such report. Old ones are dropped."
        : "Not found.",
      404,
    ),
  );
  app.onError((error, c) => {
    if (error instanceof HTTPException) return error.getResponse();
    if (error instanceof InputError) return c.json({ error: error.message }, 400);
    if (isBusy(error))
      return c.json({ error: "The store is being written. Try again in a moment." }, 503);
    log("error", "request failed", { path: c.req.path, error: errorMessage(error) });
    return c.json({ error: errorMessage(error) }, 500);
  });
  return app;
}
