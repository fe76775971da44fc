import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/**
 * A TCP proxy on loopback, before the server on `port`. `leadTo` changes where new connections go,
 * and leaves the old ones alone. After `silence`, those pass nothing on, and are not closed.
 */
export async function newProxy(port) {
  let target = port;
  const sockets = [];
  const silent = new Set();
  const server = createServer((client) => {
    const upstream = connect(target, "127.0.0.1");
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.push(from);
      from.setNoDelay().on("error", () => {});
      from.on("data", (bytes) => silent.has(from) || to.write(bytes));
      from.on("close", () => silent.has(from) || to.end());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return {
    port: server.address().port,
    leadTo(other) {
      target = other;
    },
    silence() {
      for (const socket of sockets) silent.add(socket);
    },
  };
}
