import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import Database from "better-sqlite3";
import { zipSync } from "fflate";
import { afterAll } from "vitest";
import { ingest } from "../../src/index.ts";
import { range } from "./graphs.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");

const scratch = mkdtempSync(join(tmpdir(), "hyperfolk-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder with these files. Returns a function that gives paths within it. */
export function folder(files = {}) {
  const root = mkdtempSync(join(scratch, "t"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return (...parts) => join(root, ...parts);
}

export function zip(files, level = 6) {
  const members = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(members), { level }));
}

export function csvOf(triples) {
  const cell = (key) => `"${String(key).replaceAll('"', '""')}"`;
  return `user,resource,tag\n${triples.map((triple) => `${triple.map(cell)}\n`).join("")}`;
}

/** Distinct taggings with some multiple tagging. */
export function sampleTriples(count, prefix = "") {
  return range(count, (i) => [
    `${prefix}u${(i >> 3) % 97}`,
    `${prefix}r${i >> 1}`,
    `t${(i * i) % 53}-${i % 2}`,
  ]);
}

export function query(store, sql) {
  const db = new Database(store, { fileMustExist: true });
  // As in the sqlite3 shell.
  db.pragma("foreign_keys = OFF");
  try {
    const statement = db.prepare(sql);
    return statement.reader ? statement.raw().all() : statement.run();
  } finally {
    db.close();
  }
}

export function storedTaggings(store) {
  return query(
    store,
    "SELECT user_key, resource_key, tag_key, time FROM named_taggings ORDER BY 1, 2, 3",
  );
}

/** Loads one file, or the `input` among several, into a new store. */
export async function load(content, { input, ...options } = {}) {
  const path = folder(input === undefined ? { "input.csv": content } : content);
  const store = folder()("store.db");
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const summary = await ingest(store, path(input ?? "input.csv"), { ...options, onWarning });
  return { ...summary, store, warnings, taggings: storedTaggings(store) };
}

/** A command that has lasted this long logs a line of progress, such as "Analysing: 40%". */
const PROGRESS_AFTER_MS = 10_000;
const PROGRESS_LINE = /^.+: \d+(%| MB)\n/gm;

/** Runs the built command to its end. Lines of progress are dropped, since a busy machine causes them. */
export function hyperfolk(args, options = {}) {
  const start = performance.now();
  const result = spawnSync(process.execPath, [MAIN, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
  if (performance.now() - start >= PROGRESS_AFTER_MS && typeof result.stderr === "string")
    result.stderr = result.stderr.replace(PROGRESS_LINE, "");
  return result;
}

/** Starts Node, and collects what it prints. */
export function startNode(args, options) {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (text) => {
      output[name] += text;
    });
  }
  const ended = new Promise((resolve) =>
    child.on("close", (status, signal) => resolve({ status, signal })),
  );
  return { child, output, ended };
}
