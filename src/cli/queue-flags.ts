import type { Command } from "commander";
import { ON_QUEUE } from "../options/analysis.ts";
import { DEFAULT_CACHE_MIB } from "../queue/options.ts";
import { addOptions, number } from "./flags.ts";

export function addSharedDirFlag(command: Command): Command {
  return addOptions(command, { sharedDir: { ...ON_QUEUE.sharedDir, group: undefined } });
}

export function addCoordinatorFlags(command: Command): Command {
  return addOptions(addSharedDirFlag(command), {
    workerWait: { ...ON_QUEUE.workerWait, group: undefined },
  });
}

export function addCacheFlags(command: Command): Command {
  return command
    .option("--cache-dir <dir>", "for snapshots (default: ~/.cache/hyperfolk/snapshots)")
    .option("--cache-size <MiB>", `the most to keep there (default: ${DEFAULT_CACHE_MIB})`, number);
}
