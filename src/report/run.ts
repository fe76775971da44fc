import { existsSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../base/errors.ts";
import { writeAtomically } from "../base/files/atomic-file.ts";
import type { IngestSummary } from "../load/ingest.ts";
import { loadOnce } from "../load/load-once.ts";
import { Feed, type Inputs, withInputs } from "../load/read/memory/feed.ts";
import { isUrl, nameInUrl, parseUrl } from "../load/read/remote/address.ts";
import { demoCsv } from "../nulls/synthetic/demo.ts";
import { resolveOptions } from "../options/resolve.ts";
import { pruningOf } from "../prune/rules.ts";
import { writeSetting } from "../store/settings.ts";
import { Store } from "../store/store.ts";
import { periodOf } from "../view/period.ts";
import { report, STORE_FILE, type WrittenReport } from "./make.ts";
import { planOf } from "./plan.ts";
import type { RunOptions } from "./run-options.ts";
import { RUN } from "./run-options.ts";

export interface RunResult extends WrittenReport {
  ingest: IngestSummary;
  files: WrittenReport["files"] & { store: string };
}

/** The main job: a store that holds exactly these inputs, and the report on it, in one folder. */
export function run(inputs: Inputs, options: RunOptions = {}): Promise<RunResult> {
  return withInputs(inputs, (taken) => loadAndReport(taken, options));
}

async function loadAndReport(
  inputs: readonly string[] | Feed,
  options: RunOptions,
): Promise<RunResult> {
  // A mistyped option or date should not wait for the load.
  resolveOptions(RUN, options);
  planOf(options);
  periodOf(options);
  const out =
    options.out ??
    defaultFolder(inputs instanceof Feed ? (inputs.path ?? "rows") : (inputs[0] ?? "-"));
  if (statSync(out, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new InputError(
      `${out} is a file, but the report needs a folder. Choose another with --out.`,
    );
  }
  const store = join(out, STORE_FILE);
  const summary = await loadOnce(store, inputs, options);
  options.onLoaded?.(summary);
  await Store.use(store, options, (opened) =>
    opened.write((db) => writeSetting(db, "pruning", pruningOf(options))),
  );
  const written = await report(store, { ...options, out });
  return { ingest: summary, report: written.report, files: { store, ...written.files } };
}

/** The main job on generated data, which is written into the folder too. */
export async function runDemo(options: RunOptions = {}): Promise<RunResult> {
  resolveOptions(RUN, options);
  const out = options.out ?? "demo-report";
  const input = join(out, "generated-demo.csv");
  await writeAtomically(input, demoCsv(pruningOf(options).seed));
  return run(input, { ...options, out });
}

function defaultFolder(given: string): string {
  const input = isUrl(given) ? nameInUrl(parseUrl(given)) : given;
  const fixedPart = existsSync(input) ? input : input.replace(/[*?[{].*/, "");
  const name = input === "-" ? "stdin" : basename(resolve(fixedPart));
  return `${name.replace(/(\.[a-z][a-z0-9]{1,5})?(\.gz|\.bz2)?$/i, "").replace(/[-_.]+$/, "") || "folksonomy"}-report`;
}
