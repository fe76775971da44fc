// Runs before each suite.
import { createRequire } from "node:module";
import fc from "fast-check";
import { afterAll, vi } from "vitest";
import { keepThreadsBetweenCalls } from "../../src/tasks/thread-runner.ts";

fc.configureGlobal({ seed: Number(process.env.HYPERFOLK_TEST_SEED ?? 2009) });

// Tests start their own servers. Neither they nor their child processes may find the user's.
for (const name of Object.keys(process.env))
  if (/^(NEO4J_|REDIS_|HYPERFOLK_(TOKEN|SHARED_DIR)$)/.test(name)) delete process.env[name];

// Tests connect only to loopback, and reading these certificates doubles the time that Node takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;

const require = createRequire(import.meta.url);
const preload = require.resolve("./preload.cjs");
require(preload);
const flag = `--require ${JSON.stringify(preload)}`;
const { NODE_OPTIONS = "" } = process.env;
if (!NODE_OPTIONS.includes(flag)) process.env.NODE_OPTIONS = `${NODE_OPTIONS} ${flag}`;

keepThreadsBetweenCalls();

// A worker runs many suites. Each gets new copies of the files in test/support/, since those register
// its hooks, and each puts back what it has replaced.
vi.resetModules();
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});
