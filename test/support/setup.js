import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.HYPERFOLK_TEST_SEED ?? 2009) });
