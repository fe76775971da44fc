import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import type { SecureHeadersVariables } from "hono/secure-headers";
import { stream } from "hono/streaming";
import { z } from "zod";
import { errorMessage, InputError } from "../../base/errors.ts";
import { packagePath } from "../../base/package.ts";
import { KINDS, projectionsOnto } from "../../hypergraph/kinds.ts";
import { DEFAULT_RELATED_PROJECTIONS } from "../../measure/edges/settings.ts";
import { VARIANTS } from "../../prune/rules.ts";
import { ENGINE_NAMES } from "../../query/named-queries.ts";
import { engineOf } from "../../query/query.ts";
import { readSetting } from "../../store/settings.ts";
import { Store } from "../../store/store.ts";
import { sameSiteOnly } from "../http/guard.ts";
import { editorExamples } from "./examples.ts";
import type { Folksonomy } from "./folksonomy.ts";
import { loopbackOnly, strictHeaders, tokenRequired } from "./guard.ts";
import type { Loader } from "./loader.ts";
import type { ExploreOptions } from "./options.ts";
import { renderPage } from "./page.ts";
import { runQuery } from "./run-query.ts";
import { vertexView } from "./vertex-view.ts";

const LONGEST_BODY = 1 << 20;

const VIEW = z.object({
  kind: z.enum(KINDS),
  key: z.string(),
  via: z.string().optional(),
  variant: z.enum(VARIANTS).default("raw"),
});

const QUERY = z.object({
  cypher: z.string(),
  params: z.string().default(""),
  download: z.enum(["csv", "json"]).optional(),
});

function parsed<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(`The request's ${path.join(".") || "body"} is wrong. ${message}.`);
}

function notYet(): never {
  throw new HTTPException(503, { message: "That is not ready yet. Try again in a moment." });
}

export function makeApp(store: string, loader: Loader, token: string, options: ExploreOptions) {
  const engine = engineOf(options);
  const folksonomy = (): Folksonomy => loader.folksonomy ?? notYet();
  /** Of the examples that have been given out. */
  const named = new Set<string>();
  const app = new Hono<{ Variables: SecureHeadersVariables }>();
  app.use(strictHeaders, loopbackOnly, sameSiteOnly({ names: ["localhost"] }));
  app.get("/assets/:file{[a-z]+\\.(?:js|css|txt)}", (c, next) =>
    serveStatic({ path: packagePath(`dist/web/${c.req.param("file")}`) })(c, next),
  );

  app.use(tokenRequired(token));
  app.get("/", (c) => c.html(renderPage(c.get("secureHeadersNonce") ?? "")));
  app.get("/api/state", async (c) => {
    await loader.refresh();
    return c.json({ ...loader.state, engine: ENGINE_NAMES[engine] });
  });
  app.get("/api/map", (c) => c.json(folksonomy().map ?? notYet()));
  app.get("/api/search", (c) => c.json(folksonomy().search(c.req.query("text") ?? "")));
  app.get("/api/vertex", (c) => {
    const { kind, key, via, variant } = parsed(VIEW, c.req.query());
    const specs = via === undefined ? DEFAULT_RELATED_PROJECTIONS : projectionsOnto(kind);
    const spec = specs.find(
      (each) => each.onto === kind && (via ?? String(each.via)) === String(each.via),
    );
    if (spec) return c.json(vertexView(folksonomy(), key, spec, variant));
    throw new InputError(
      `The address has a wrong via. Use one of: ${specs.map((each) => each.via).join("; ")}.`,
    );
  });
  app.get("/api/examples", async (c) => {
    const related = await Store.use(store, options, (opened) =>
      opened.read((db) => readSetting(db, "related")),
    );
    const examples = editorExamples(folksonomy(), { engine, related });
    for (const { cypher } of examples) named.add(cypher);
    return c.json(examples);
  });
  app.post("/api/query", bodyLimit({ maxSize: LONGEST_BODY }), async (c) => {
    const request = parsed(QUERY, await c.req.json().catch(() => null));
    c.header("Content-Type", "application/x-ndjson");
    // The page cancels a query by hanging up.
    const cancel = new AbortController();
    return stream(c, (response) => {
      response.onAbort(() => cancel.abort());
      const own = { ...options, signal: cancel.signal, isNamed: named.has(request.cypher) };
      return runQuery(store, request, own, (event) => response.writeln(JSON.stringify(event)));
    });
  });
  app.onError((error, c) => {
    const status =
      error instanceof HTTPException ? error.status : error instanceof InputError ? 400 : 500;
    return c.text(errorMessage(error), status);
  });
  return app;
}
