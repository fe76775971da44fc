import { type Command, Option as Flag, InvalidArgumentError } from "commander";
import { InputError } from "../errors.ts";
import { SAMPLING, THREADS } from "../options/analysis.ts";
import { PRUNING, SEED, STORE, VARIANT, VIEW } from "../options/common.ts";
import { EDGES } from "../options/edges.ts";
import type { Option, OptionTable } from "../options/option.ts";
import * as parse from "../options/parse.ts";
import { REPORT_DEPTH } from "../report/options.ts";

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
  for (const option of options) if (option.flag) command.addOption(flagOf(option.flag, option));
  return command;
}

export const JSON_FLAG = { json: { flag: "--json", help: "print the result as one JSON value" } };

/** The flags that the commands without a table of their own pick from. */
const FLAGS = {
  ...JSON_FLAG,
  ...STORE,
  ...THREADS,
  ...SAMPLING,
  ...VARIANT,
  ...PRUNING,
  ...REPORT_DEPTH,
  ...EDGES,
  seedOnce: SEED.seed,
  sync: { flag: "--sync", help: "then update the graph in Neo4j" },
  timeout: {
    parse: parse.number,
    flag: "--timeout <seconds>",
    help: "stop the query after this long (default: 60)",
  },
  variants: {
    parse: parse.list,
    flag: "--variants <names>",
    help: "raw, pruned or raw,pruned (default: raw)",
  },
  relatedTopK: { ...EDGES.topK, help: "strongest neighbours for each vertex (default: 10)" },
};

export function addFlags(command: Command, ...names: (keyof typeof FLAGS)[]): Command {
  return addOptions(command, Object.fromEntries(names.map((name) => [name, FLAGS[name]])));
}

export function addViewFlags(command: Command): Command {
  return addOptions(command, VIEW);
}
