import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { pipeline } from "node:stream";
import { createServer } from "node:tls";
import { onTestFinished } from "vitest";
import { folder } from "./files.js";

/** Puts TLS with a self-signed certificate before a server. `trust` is what a client needs in its environment. */
export async function behindTls(url, scheme) {
  const path = folder();
  const request = "req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=localhost";
  execFileSync("openssl", request.split(" "), { cwd: path(), stdio: "ignore" });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(path(name)));
  const { hostname, port, password } = new URL(url);
  const namesSent = [];
  const server = createServer({ key, cert }, (client) => {
    namesSent.push(client.servername);
    pipeline(client, connect(Number(port), hostname), client, () => {});
  });
  await once(server.listen(0, "localhost"), "listening");
  onTestFinished(() => void server.close());
  return {
    url: `${scheme}://${password && `:${password}@`}localhost:${server.address().port}`,
    namesSent,
    trust: { NODE_EXTRA_CA_CERTS: path("cert") },
  };
}
