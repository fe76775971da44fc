import { Command } from "commander";
import { ANALYSES } from "../analyses/all.ts";
import { packageVersion } from "../base/package.ts";
import { COMMANDS } from "./commands.ts";
import { examples } from "./examples.ts";

/**
 * Only a command that the arguments name is loaded, and it imports its work only when it runs, so
 * that help and wrong calls answer at once.
 */
export async function makeProgram(args: string[]): Promise<Command> {
  const program = new Command("hyperfolk")
    .description("How much of a folksonomy's structure is chance, and what explains the rest?")
    .version(packageVersion())
    .option("--verbose", "show the stack trace of an error")
    .showHelpAfterError("Add --help for usage and examples.")
    .addHelpText("after", examples("run tags.csv", "run --demo", "help project"))
    .exitOverride();
  for (const [heading, commands] of Object.entries(COMMANDS)) {
    program.commandsGroup(heading);
    for (const [name, summary] of Object.entries(commands)) {
      const command = program.command(name).summary(summary).description(summary);
      if (args.includes(name)) await define(command, name);
    }
  }
  return program.helpCommand(true);
}

async function define(command: Command, name: string): Promise<void> {
  const declared = (await ANALYSES.find((each) => each.name === name)?.load())?.analysis.command;
  if (declared) (await import("./analysis-command.ts")).defineAnalysis(command, declared);
  else (await import(`./commands/${name}.js`)).define(command);
}
