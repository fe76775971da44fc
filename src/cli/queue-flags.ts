import type { Command } from "commander";
import { DEFAULT_CACHE_MIB, DEFAULT_WORKER_WAIT } from "../queue/options.ts";
import { number } from "./flags.ts";

export function addSharedDirFlag(command: Command): Command {
  return command.option(
    "--shared-dir <dir>",
    "pass snapshots through a folder that all machines see",
  );
}

export function addCoordinatorFlags(command: Command): Command {
  return addSharedDirFlag(command).option(
    "--worker-wait <seconds>",
    `how long to wait for a worker (default: ${DEFAULT_WORKER_WAIT})`,
    number,
  );
}

export function addCacheFlags(command: Command): Command {
  return command
    .option("--cache-dir <dir>", "for snapshots (default: ~/.cache/hyperfolk/snapshots)")
    .option("--cache-size <MiB>", `the most to keep there (default: ${DEFAULT_CACHE_MIB})`, number);
}
