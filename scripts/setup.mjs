// Brings a checkout up to date: installs when the lock file changed, builds when the source did.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

// The Node ABI is part of the stamp because better-sqlite3 is a native module.
const stampFile = join(root, "node_modules", ".hyperfolk-install");
const stamp = createHash("sha256")
  .update(readFileSync(join(root, "package-lock.json")))
  .update(process.versions.modules)
  .digest("hex");
if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
  console.error(
    "Installing dependencies. This takes a minute or two if SQLite has to be compiled.",
  );
  npm("ci --include=dev");
  writeFileSync(stampFile, stamp);
}

const sources = ["src", "kernel", "web"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((file) => `${folder}/${file}`),
);
const built = modified("dist/cli/main.js");
if (["src", "tsconfig.json", ...sources].some((path) => modified(path) > built)) {
  npm("run --silent build");
}
