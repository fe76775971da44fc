import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { expect, onTestFinished } from "vitest";
import { folder } from "./files.js";
import { until } from "./queue.js";
import { blocksOf, webServer } from "./service.js";

const hasNginx = spawnSync("nginx", ["-v"]).status === 0;

/**
 * Puts a service under /tags/ as the recipe in the docs does, and gives its address there. That is
 * nginx with the very recipe if it is on the PATH, and otherwise a proxy that does the same.
 */
export async function behindProxy(url) {
  return `${await (hasNginx ? nginx(url) : standIn(url))}/tags/`;
}

function standIn(url) {
  return webServer((incoming, outgoing) => {
    if (!incoming.url.startsWith("/tags/")) return outgoing.writeHead(404).end();
    const { method, headers } = incoming;
    const options = { method, headers: { ...headers, host: headers.host.replace(/:\d+$/, "") } };
    const passed = request(url + incoming.url.slice("/tags/".length), options, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(passed.on("error", () => outgoing.destroy()));
  });
}

async function nginx(url) {
  const spare = createServer().listen(0, "127.0.0.1");
  await once(spare, "listening");
  const address = `127.0.0.1:${spare.address().port}`;
  await once(spare.close(), "close");
  const recipe = blocksOf("operations.md", "nginx")[0].replace("http://127.0.0.1:4810/", url);
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    .map((name) => `${name}_temp_path ${folder()()};`)
    .join(" ");
  const path = folder({
    "nginx.conf": `${process.getuid() === 0 ? "user root;" : ""} daemon off; master_process off; pid nginx.pid; events {}
      http { access_log off; ${temporary} server { listen ${address}; ${recipe} } }`,
  });
  const args = ["-p", path(), "-c", path("nginx.conf"), "-e", "stderr"];
  const server = spawn("nginx", args, { stdio: ["ignore", "ignore", "inherit"] });
  onTestFinished(() => server.kill("SIGKILL"));
  await until(
    () => server.exitCode !== null || fetch(`http://${address}/tags/health`).catch(() => false),
  );
  expect(server.exitCode).toBe(null);
  return `http://${address}`;
}
