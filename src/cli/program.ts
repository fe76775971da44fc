import { Command } from "commander";
import { packageVersion } from "../package.ts";
import { componentsCommand } from "./commands/components.ts";
import { doctorCommand } from "./commands/doctor.ts";
import { exportCommand } from "./commands/export.ts";
import { ingestCommand } from "./commands/ingest.ts";
import { predictCommand } from "./commands/predict.ts";
import { projectCommand } from "./commands/project.ts";
import { pruneCommand } from "./commands/prune.ts";
import { queryCommand } from "./commands/query.ts";
import { reportCommand } from "./commands/report.ts";
import { runCommand } from "./commands/run.ts";
import { statsCommand } from "./commands/stats.ts";
import { syncCommand } from "./commands/sync.ts";
import { examples } from "./flags.ts";

/** Each imports its stage only when it runs, so that help and wrong calls answer at once. */
const COMMANDS = [
  runCommand,
  ingestCommand,
  statsCommand,
  pruneCommand,
  projectCommand,
  componentsCommand,
  predictCommand,
  reportCommand,
  exportCommand,
  syncCommand,
  queryCommand,
  doctorCommand,
];

export function makeProgram(): Command {
  const program = new Command("hyperfolk")
    .description("How much of a folksonomy's structure is chance, and what explains the rest?")
    .version(packageVersion())
    .option("--verbose", "show the stack trace of an error")
    .showHelpAfterError("Add --help for usage and examples.")
    .addHelpText("after", examples("run tags.csv", "run --demo", "help project"))
    .exitOverride();
  for (const define of COMMANDS) define(program);
  return program;
}
