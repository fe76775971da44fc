// Compiles src/ into an empty dist/. Formats are found by listing a folder, so no stale file may stay.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

rmSync(inRoot("dist"), { recursive: true, force: true });
try {
  execFileSync(process.execPath, [inRoot("node_modules/typescript/bin/tsc")], {
    cwd: inRoot(""),
    stdio: ["ignore", 2, 2],
  });
} catch {
  rmSync(inRoot("dist"), { recursive: true, force: true });
  process.exit(1);
}
chmodSync(inRoot("dist/cli/main.js"), 0o755);
