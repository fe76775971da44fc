// What the benchmarks share: a scratch folder, inputs, and timing of whole processes.
import { spawnSync } from "node:child_process";
import { closeSync, copyFileSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const HYPERFOLK = [process.execPath, inRoot("dist/cli/main.js")];

const work = mkdtempSync(join(tmpdir(), "hyperfolk-bench-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

export const scratch = (name) => join(work, name);

/** The path of a generated CSV file. */
export function generate(shape, taggings, path = scratch(`${shape}-${taggings}.csv`)) {
  const file = openSync(path, "w");
  const script = inRoot("scripts/make-folksonomy.mjs");
  const { status } = spawnSync(process.execPath, [script, shape, String(taggings)], {
    stdio: ["ignore", file, 2],
  });
  closeSync(file);
  if (status !== 0) throw new Error(`Could not generate ${shape} with ${taggings} taggings.`);
  return path;
}

/** A store with no cached result, for one measurement. */
export function copyOf(store) {
  copyFileSync(store, scratch("copy.db"));
  return scratch("copy.db");
}

/** The times, peak MiB and output of a process, or null if it has not ended within `limit` seconds. */
export function timed(command, { limit = 0, env } = {}) {
  const memory = scratch("memory.txt");
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(
    "time",
    ["-f", "%M %U %S", "-o", memory, "timeout", "--foreground", String(limit), ...command],
    { encoding: "utf8", maxBuffer: 1 << 30, env },
  );
  const seconds = (performance.now() - start) / 1000;
  if (error)
    throw new Error("The benchmarks need GNU time: apt-get install time", { cause: error });
  if (status === 124) return null;
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  const [kibibytes, user, system] = readFileSync(memory, "utf8").split(" ").map(Number);
  return { seconds, cpuSeconds: user + system, mebibytes: kibibytes / 1024, stdout, stderr };
}

export function median(measurements) {
  return measurements.toSorted((a, b) => a.seconds - b.seconds)[measurements.length >> 1];
}

/** The median of some rounds. One that takes a minute or more, or does not end, stands alone. */
export function repeated(measure, rounds = 3) {
  const all = [measure()];
  if (all[0] === null || all[0].seconds >= 60) return all[0];
  while (all.length < rounds) all.push(measure());
  return all.includes(null) ? null : median(all);
}

/** One line of a Markdown table. */
export function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeader(title, ...cells) {
  console.log(`\n## ${title}\n`);
  printRow(...cells);
  printRow(...cells.map(() => "---"));
}

export function figure(value) {
  return value < 100
    ? value.toPrecision(value < 10 ? 2 : 3)
    : Math.round(value).toLocaleString("en");
}
