// `npm run services [-- start [--free-ports] | stop | status]`: Neo4j and Redis on loopback, without Docker.
// Standard output has only the variables to set, so that it can be given to `eval`.
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { startNeo4j } from "./services/neo4j.mjs";
import { isRunning, stopServer } from "./services/processes.mjs";
import { startRedis } from "./services/redis.mjs";

const SERVICES = { neo4j: [startNeo4j, 7687], redis: [startRedis, 6379] };

const folder = resolve(
  process.env.HYPERFOLK_SERVICES ?? fileURLToPath(new URL("../.services", import.meta.url)),
);
const stateFile = join(folder, "state.json");
const state = existsSync(stateFile)
  ? JSON.parse(readFileSync(stateFile, "utf8"))
  : { password: randomBytes(16).toString("hex") };
const running = (name) => state[name] !== undefined && isRunning(state[name]);

function save() {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(stateFile, JSON.stringify(state), { mode: 0o600 });
}

function status(name) {
  console.error(`${name} is ${running(name) ? `running on port ${state[name].port}` : "stopped"}.`);
  if (!running(name)) return;
  for (const [variable, value] of Object.entries(state[name].env))
    console.log(`export ${variable}=${value}`);
}

async function start(name) {
  const [startService, usualPort] = SERVICES[name];
  if (!running(name)) {
    save();
    const port = state[name]?.port ?? (process.argv.includes("--free-ports") ? 0 : usualPort);
    state[name] = await startService(join(folder, name), {
      password: state.password,
      port,
      detached: true,
    });
    save();
  }
  status(name);
}

async function stop(name) {
  if (state[name]) await stopServer(state[name]);
  status(name);
}

const action = new Map(Object.entries({ start, stop, status })).get(process.argv[2] ?? "start");
if (!action) {
  console.error("usage: npm run services [-- start [--free-ports] | stop | status]");
  process.exit(2);
}
for (const name of Object.keys(SERVICES)) {
  try {
    await action(name);
  } catch (error) {
    console.error(`error: ${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
