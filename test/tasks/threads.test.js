import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { csvOf, folder, hyperfolk, sampleTriples } from "../support/files.js";

const LOG_REQUIRES = `
  const { appendFileSync } = require("node:fs");
  const Module = require("node:module");
  const { isModuleNamespaceObject } = require("node:util/types");
  const original = Module.prototype.require;
  if (!require("node:worker_threads").isMainThread)
    Module.prototype.require = function (name) {
      const loaded = original.call(this, name);
      appendFileSync(__filename + ".log", (isModuleNamespaceObject(loaded) ? name : "CommonJS") + "\\n");
      return loaded;
    };`;

// The crash needs a thread to be ended within a few milliseconds, so its cause is tested.
test("no thread requires an ES module, during which Node cannot end it without aborting", () => {
  const path = folder({ "in.csv": csvOf(sampleTriples(50)), "hook.cjs": LOG_REQUIRES });
  const env = { ...process.env, NODE_OPTIONS: `--require "${path("hook.cjs")}"` };
  expect(hyperfolk(["run", path("in.csv"), "--out", path("out")], { env }).status).toBe(0);
  const required = readFileSync(path("hook.cjs.log"), "utf8").trim().split("\n");
  expect([...new Set(required)]).toEqual(["CommonJS"]);
});
