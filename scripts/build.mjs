// Compiles src/, kernel/ and web/ into an empty dist/. Formats are found by listing a folder, so no stale
// file may stay.
import { execFile } from "node:child_process";
import { chmodSync, readdirSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { bundlePage } from "./bundle-page.mjs";

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const run = (script, ...args) =>
  promisify(execFile)(process.execPath, [inRoot(`node_modules/${script}`), ...args], {
    cwd: inRoot(""),
  });

const KERNEL_FLAGS = ["-O3", "--runtime", "stub", "--enable", "simd"];
const compileKernel = (file) =>
  run(
    "assemblyscript/bin/asc.js",
    `kernel/${file}`,
    "-o",
    `dist/${file.replace(/ts$/, "wasm")}`,
    ...KERNEL_FLAGS,
  );

rmSync(inRoot("dist"), { recursive: true, force: true });
const results = await Promise.allSettled([
  run("typescript/bin/tsc"),
  bundlePage(inRoot("")),
  ...readdirSync(inRoot("kernel"))
    .filter((name) => name.endsWith(".ts"))
    .map(compileKernel),
]);
const failures = results.flatMap(({ reason }) => reason ?? []);
if (failures.length > 0) {
  for (const { stdout, stderr, message } of failures) console.error(stdout || stderr || message);
  rmSync(inRoot("dist"), { recursive: true, force: true });
  process.exit(1);
}
chmodSync(inRoot("dist/cli/main.js"), 0o755);
