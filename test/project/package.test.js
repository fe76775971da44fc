import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { csvOf, folder, ROOT, sampleTriples } from "../support/files.js";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const path = folder({
  "in.csv": csvOf(sampleTriples(100)),
  "package.json": '{ "type": "module" }',
});
const installed = (...parts) => path("node_modules/hyperfolk", ...parts);
const node = (...args) =>
  execFileSync(process.execPath, args, { cwd: path(), encoding: "utf8", stdio: "pipe" });

// What npm would pack, beside the declared dependencies alone. A real install has to compile SQLite,
// and is left to `npm run check:install`.
beforeAll(() => {
  const listing = execFileSync("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], {
    cwd: ROOT,
  });
  for (const file of Object.values(JSON.parse(listing))[0].files)
    cpSync(join(ROOT, file.path), installed(file.path));
  for (const name of [...Object.keys(manifest.dependencies), "@types/node"]) {
    mkdirSync(dirname(path("node_modules", name)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), path("node_modules", name));
  }
});

test("the packed command runs the main job", () => {
  expect(node(installed(manifest.bin.hyperfolk), "run", "in.csv")).toContain(
    "Report: in-report/report.html",
  );
  expect(readFileSync(path("in-report/report.html"), "utf8")).toContain("@media print");
});

test("without a Ladybug that loads, only the embedded graph is missing, and the cause is named", () => {
  node(installed(manifest.bin.hyperfolk), "ingest", "q.db", "in.csv");
  const query = () =>
    node(installed(manifest.bin.hyperfolk), "query", "q.db", "RETURN 1 AS one", "--csv");
  expect(query).toThrow(/needs @ladybugdb\/core.*NEO4J_URI/);
  const core = "node_modules/@ladybugdb/core";
  cpSync(join(ROOT, core), path(core), { recursive: true });
  expect(query()).toBe("one\n1\n");

  const library = path(core, "lbugjs.node");
  if (process.platform === "linux") {
    // It now asks for a library that no system has, as it does where OpenSSL is missing.
    const bytes = readFileSync(library);
    bytes.write("libssl.so.X", bytes.indexOf("libssl.so.3"));
    writeFileSync(library, bytes);
    expect(query).toThrow(/cannot be loaded \(libssl.so.X: cannot open.*apt-get install libssl3/);
  }
  writeFileSync(library, "cut short");
  expect(query).toThrow(/cannot be loaded \(.*lbugjs.node.*is damaged.*Reinstall/);
});

test("the example in docs/api.md type-checks and runs", () => {
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/api.md"), "utf8"));
  writeFileSync(path("example.ts"), example);
  cpSync(path("in.csv"), path("tags.csv"));
  node(
    join(ROOT, "node_modules/typescript/bin/tsc"),
    "example.ts",
    "--strict",
    "--module",
    "nodenext",
    "--types",
    "node",
  );
  expect(node("example.js")).toContain("Can one surf it?");
});

test("a new format is one new file", () => {
  const code = `export const format = {
    name: "arrows",
    recognise: (file) => file.head[0].includes(" -> ") ? {
      choices: {},
      read: (sink) => file.forEachLine((line) => {
        const [user, resource, tag] = line.split(" -> ");
        sink.row(user, resource, [tag], NaN);
      }),
    } : undefined,
  };`;
  writeFileSync(installed("dist/load/read/formats/arrows.js"), code);
  writeFileSync(path("arrows.txt"), "u -> r -> t\n");
  const summary = JSON.parse(
    node(installed(manifest.bin.hyperfolk), "ingest", "a.db", "arrows.txt", "--json"),
  );
  expect(summary).toMatchObject({ added: 1, sources: [{ reading: { format: "arrows" } }] });
});
