import { type Command, Option as Flag, InvalidArgumentError } from "commander";
import { InputError } from "../base/errors.ts";
import type { Option, OptionTable } from "../options/option.ts";
import * as parse from "../options/parse.ts";

/** Commander puts the flag's name before the message of its own error class. */
function forCommander<Args extends unknown[], T>(parser: (...args: Args) => T) {
  return (...args: Args): T => {
    try {
      return parser(...args);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
    }
  };
}

export const number = forCommander(parse.number);

function flagOf(flag: string, option: Option): Flag {
  const { check, default: fallback, help, group, conflicts, parse: parser = check?.parse } = option;
  const made = new Flag(flag, help).conflicts(conflicts ?? []);
  if (check?.choices) made.choices(check.choices);
  else if (parser) made.argParser(forCommander(parser));
  if (fallback !== undefined) made.default(fallback);
  return group ? made.helpGroup(group) : made;
}

/** Adds the flag of each option that has one. The help lists those without a group first. */
export function addOptions(command: Command, table: OptionTable): Command {
  const options = Object.values(table).toSorted((a, b) => Number(!!a.group) - Number(!!b.group));
  for (const option of options) {
    const { flag, helpWithNo: help, group } = option;
    if (flag) command.addOption(flagOf(flag, option));
    if (flag && help) command.addOption(flagOf(flag.replace("--", "--no-"), { help, group }));
  }
  return command;
}

export const JSON_FLAG = { json: { flag: "--json", help: "print the result as one JSON value" } };

export const SYNC_FLAG = { sync: { flag: "--sync", help: "then update the graph in Neo4j" } };

export const INPUTS = "files, folders, globs, archives or URLs; - for standard input";
