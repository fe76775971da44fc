import { createBullBoard } from "@bull-board/api";
import { BullMQAdapter } from "@bull-board/api/bullMQAdapter";
import { HonoAdapter } from "@bull-board/hono";
import { serveStatic } from "@hono/node-server/serve-static";
import type { Queue } from "bullmq";
import { Hono } from "hono";
import { relativeTo } from "./relative.ts";

export const DASHBOARD_PATH = "/queues";

/** bull-board, read-only: runs are steered through the store, and other stores share the task queue. */
export function dashboard(queues: Record<string, Queue>): Hono {
  const serverAdapter = new HonoAdapter(serveStatic).setBasePath(DASHBOARD_PATH);
  createBullBoard({
    serverAdapter,
    queues: Object.entries(queues).map(
      ([displayName, queue]) => new BullMQAdapter(queue, { displayName, readOnlyMode: true }),
    ),
    options: { uiConfig: { boardTitle: "hyperfolk", miscLinks: [{ text: "Runs", url: "../" }] } },
  });
  return new Hono()
    .use(async (c, next) => {
      if (!["GET", "HEAD"].includes(c.req.method))
        return c.text("The dashboard is read-only.", 405);
      await next();
      if (!c.res.headers.get("content-type")?.startsWith("text/html")) return;
      const base = `<base href="${relativeTo(c.req.path, `${DASHBOARD_PATH}/`)}"><script src="../assets/serve-queues.js"></script>`;
      const page = (await c.res.text())
        // It would fetch a font from another site.
        .replace(/<link[^>]+href="https:[^>]+>/g, "")
        .replace(/<base [^>]+>/, base);
      c.res = new Response(page, c.res);
    })
    .route("/", serverAdapter.registerPlugin());
}
