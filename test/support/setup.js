import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.HYPERFOLK_TEST_SEED ?? 2009) });

// Tests start their own servers. Neither they nor their child processes may find the user's.
for (const name of Object.keys(process.env))
  if (/^(NEO4J_|REDIS_|HYPERFOLK_(TOKEN|SHARED_DIR)$)/.test(name)) delete process.env[name];
