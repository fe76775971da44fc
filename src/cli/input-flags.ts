import { type Command, Option } from "commander";
import { DEFAULT_MAX_MALFORMED, TIME_FORMATS } from "../ingest/options.ts";
import { number } from "./flags.ts";

export function addInputFlags(command: Command): Command {
  return command
    .optionsGroup("Reading input (detected unless given):")
    .option("--columns <roles>", "user,-,resource,tag,time or user=NAME,resource=NAME,tag=NAME")
    .option("--header", "the first row is a header")
    .option("--no-header", "the first row is data")
    .option("--separator <text>", "a character, or comma, tab, semicolon, bar or space")
    .option("--no-quoting", "double quotes are ordinary characters")
    .option("--tag-separator <text>", "between tags in a cell: as above, or angle, json or none")
    .addOption(new Option("--time-format <name>", "how times are written").choices(TIME_FORMATS))
    .option("--encoding <name>", "such as utf-8, utf-16le or windows-1251")
    .option("--format <name>", "such as table, json, xlsx, hif, movielens or tagora")
    .option("--table <name>", "the sheet, database table or JSON list to read")
    .option("--user <name>", "whose bookmark export it is (default: as it says, else its name)")
    .option("--skip-tags <tags>", "leave these out, as in 'no-tag,imported,*-import'")
    .option("--keep-case", "do not lower-case tags")
    .option(
      "--max-malformed <percent>",
      `fail above this share of malformed rows (default: ${DEFAULT_MAX_MALFORMED})`,
      number,
    );
}

export const INPUTS = "files, folders, globs or archives; - for standard input";
