import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { serve } from "../../src/serve/http/serve.ts";
import { turnableClock } from "./clock.js";
import { folder, ROOT } from "./files.js";

/** A web server on loopback, for this test. Gives its address, with no final slash. */
export async function webServer(handle) {
  const server = createServer(handle).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

/** A webhook that keeps what it is sent. `status` gives its answer to each post. */
export async function webhook(status = () => 200) {
  const posts = [];
  const origin = await webServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()));
    const post = { body, path: request.url, headers: request.headers, status: status(body) };
    posts.push(post);
    response.writeHead(post.status, { location: "/elsewhere" }).end();
  });
  const taken = () => posts.filter((post) => post.status === 200).map(({ body }) => body);
  return { origin, posts, taken };
}

/**
 * The service in this process, which spares starting one. It has no worker unless one is asked for.
 * The test can turn its `clock`.
 */
export async function serveHere(store, redis, options) {
  const log = [];
  const clock = turnableClock();
  const all = {
    redis: redis.url,
    port: 0,
    worker: false,
    threads: 1,
    cacheDir: folder()(),
    onLog: (entry) => log.push(entry),
    ...options,
  };
  const service = await serve(store, all, clock);
  onTestFinished(() => service.close());
  const logged = (message) => log.filter((entry) => entry.message === message);
  return { ...service, log, logged, clock };
}

export async function healthAt(url, headers) {
  const response = await fetch(`${url}health`, { headers });
  return { status: response.status, ...(await response.json()) };
}

/** The code blocks of one language in a page of the docs. */
export function blocksOf(page, language) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  return [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter(([, name]) => name === language)
    .map(([, , code]) => code);
}
