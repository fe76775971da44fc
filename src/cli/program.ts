import { Command } from "commander";
import { packageVersion } from "../package.ts";
import { runCommand } from "./commands/run.ts";
import { examples } from "./flags.ts";
import { ANALYSIS_COMMANDS } from "./groups/analysis.ts";
import { CYPHER_COMMANDS } from "./groups/cypher.ts";
import { DATA_COMMANDS } from "./groups/data.ts";
import { OPERATION_COMMANDS } from "./groups/operation.ts";

/** Each command imports its stage only when it runs, so that help and wrong calls answer at once. */
const GROUPS = {
  "Start here:": [runCommand],
  "Taggings in and out:": DATA_COMMANDS,
  "Analysis:": ANALYSIS_COMMANDS,
  "Cypher:": CYPHER_COMMANDS,
  "Operation:": OPERATION_COMMANDS,
};

export function makeProgram(): Command {
  const program = new Command("hyperfolk")
    .description("How much of a folksonomy's structure is chance, and what explains the rest?")
    .version(packageVersion())
    .option("--verbose", "show the stack trace of an error")
    .showHelpAfterError("Add --help for usage and examples.")
    .addHelpText("after", examples("run tags.csv", "run --demo", "help project"))
    .exitOverride();
  for (const [heading, commands] of Object.entries(GROUPS)) {
    program.commandsGroup(heading);
    for (const define of commands) define(program);
  }
  return program.helpCommand(true);
}
