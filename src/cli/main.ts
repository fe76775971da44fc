#!/usr/bin/env node
import { inspect } from "node:util";
import { CommanderError } from "commander";
import { errorCode, errorMessage, HyperfolkError, InputError } from "../base/errors.ts";
import { printable } from "./printable.ts";
import { makeProgram } from "./program.ts";

const say = (text: string): void => void process.stderr.write(`${printable(text)}\n`);

// A reader such as `head` may close the pipe early. It has what it wanted, so that is no failure.
process.stdout.on("error", (error) => {
  if (errorCode(error) !== "EPIPE") say(`error: Could not write the output: ${error.message}`);
  process.exit(errorCode(error) === "EPIPE" ? 0 : 1);
});

const program = await makeProgram(process.argv.slice(2));
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const hint = error instanceof HyperfolkError ? "" : "\nAdd --verbose to see where it happened.";
    say(program.opts().verbose ? inspect(error) : `error: ${errorMessage(error)}${hint}`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
}
// Once the output is written, nothing may keep the command alive, such as a socket to a silent server.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
