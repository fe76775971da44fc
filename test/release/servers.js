// Runs the servers of a built checkout as their commands, on loopback and in the current folder.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { stopServer } from "../../scripts/services/processes.mjs";
import { startRedis } from "../../scripts/services/redis.mjs";

/** Reads a value until it is ready, and gives it. The limit only catches a hang. */
export async function until(read, isReady) {
  const deadline = Date.now() + 60_000;
  for (;;) {
    const value = await read();
    if (isReady(value)) return value;
    if (Date.now() > deadline) throw new Error(`Never ${isReady}: ${JSON.stringify(value)}`);
    await sleep(100);
  }
}

/** Gives `use` the address that the command prints, and stops the command afterwards. */
async function withServer(root, call, env, use) {
  const server = spawn(process.execPath, [join(root, "dist/cli/main.js"), ...call.split(" ")], {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [log, closed] = [text(server.stderr), once(server, "close")];
  try {
    for await (const address of createInterface(server.stdout)) return await use(new URL(address));
    throw new Error(`"${call}" printed no address. It said:\n${await log}`);
  } finally {
    server.stdout.resume();
    server.kill();
    await closed;
  }
}

/** Runs `serve` with a Redis of its own. `use` gets the address and the token. */
export async function withService(root, store, use) {
  const redis = await startRedis(resolve(`${store}.redis`), { password: randomUUID() });
  const token = randomUUID();
  const call = `serve ${store} --port 0 --cache-dir cache --threads 1`;
  try {
    const env = { ...redis.env, HYPERFOLK_TOKEN: token };
    return await withServer(root, call, env, (url) => use(url, token));
  } finally {
    await stopServer(redis);
  }
}

/** Runs `explore`. `use` gets the address and the token. */
export function withExplorer(root, store, use) {
  return withServer(root, `explore ${store}`, {}, (url) => use(url, url.searchParams.get("token")));
}
