import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, requirePrograms, startServer } from "./processes.mjs";

export function requireRedis() {
  requirePrograms(["redis-server"], "redis-server", "redis");
}

/** Starts a persistent Redis on loopback with its data in `home`. `more` has further lines of its configuration. */
export async function startRedis(home, { password, port: preferred, detached = false, more = [] }) {
  requireRedis();
  const port = await freePort(preferred);
  mkdirSync(home, { recursive: true });
  const settings = [
    "bind 127.0.0.1",
    `port ${port}`,
    `dir ${JSON.stringify(home)}`,
    `requirepass ${password}`,
    "appendonly yes",
    "maxmemory-policy noeviction",
    // Its command line must keep the path by which `isRunning` knows it.
    "set-proc-title no",
    ...more,
  ];
  const config = join(home, "redis.conf");
  writeFileSync(config, `${settings.join("\n")}\n`, { mode: 0o600 });
  const pid = await startServer("redis-server", [config], {
    port,
    log: join(home, "console.log"),
    detached,
  });
  return { pid, mark: home, port, env: { REDIS_URL: `redis://:${password}@127.0.0.1:${port}` } };
}
