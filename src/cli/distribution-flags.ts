import { readFileSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import { errorMessage, InputError } from "../errors.ts";
import type { DegreeSource, Distributions } from "../pipeline/distributions.ts";
import { quoted } from "../text/wording.ts";
import { assignments, number } from "./flags.ts";

export const STORE_OR_DISTRIBUTIONS = "a store whose degrees to use, in place of distributions";

export function addDistributionFlags(command: Command): Command {
  return command
    .optionsGroup("Distributions (one for each kind):")
    .option(
      "--poisson <means>",
      "as in resource=3,tag=10,user=6",
      assignments(number, "resource=3,tag=10,user=6"),
    )
    .option(
      "--power-law <laws>",
      "exponent and cut-off, as in tag=2.1:1000",
      assignments(powerLaw, "tag=2.1:1000"),
    )
    .option(
      "--table <files>",
      "a degree and a weight on each line, as in tag=tags.csv",
      assignments(String, "tag=FILE"),
    )
    .option(
      "--degrees <files>",
      "one vertex's degree on each line, as in user=users.txt",
      assignments(String, "user=FILE"),
    );
}

export function addSizeFlags(command: Command): Command {
  return command
    .optionsGroup("Size (one number is enough):")
    .option("--taggings <n>", "the number of taggings", number)
    .option("--vertices <counts>", "as in resource=100000", assignments(number, "resource=100000"));
}

function powerLaw(text: string): { exponent: number; cutoff: number } {
  const parts = text.split(":");
  if (parts.length !== 2)
    throw new InvalidArgumentError("Write it as KIND=EXPONENT:CUTOFF, as in tag=2.1:1000.");
  return { exponent: number(parts[0]), cutoff: number(parts[1]) };
}

interface DistributionFlags extends Pick<Distributions, "poisson" | "powerLaw"> {
  table?: Record<string, string>;
  degrees?: Record<string, string>;
}

/** Splits the flags into the source of the degrees, with its files read, and the rest. */
export function splitSource<T extends DistributionFlags>(
  store: string | undefined,
  { poisson, powerLaw, table, degrees, ...others }: T,
): [DegreeSource, Omit<T, keyof DistributionFlags>] {
  const hasDistributions = (poisson ?? powerLaw ?? table ?? degrees) !== undefined;
  if ((store !== undefined) === hasDistributions) {
    throw new InputError(
      "Give either a store or distributions, as in --poisson resource=3,tag=10,user=6.",
    );
  }
  const read = <U>(files: Record<string, string> | undefined, parse: (file: string) => U) =>
    files && Object.fromEntries(Object.entries(files).map(([kind, file]) => [kind, parse(file)]));
  const source = store ?? {
    poisson,
    powerLaw,
    table: read(table, (file) => readRows(file, 2, "a degree and a weight")),
    degrees: read(degrees, (file) => readRows(file, 1, "one degree").flat()),
  };
  return [source, others];
}

/** Rows of numbers, of which the first is a whole one. A header, comments and empty lines are passed over. */
function readRows(file: string, columns: number, expected: string): number[][] {
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch (cause) {
    throw new InputError(
      `Could not read ${file} (${errorMessage(cause).split(",")[0]}). Check the path.`,
      { cause },
    );
  }
  const rows: number[][] = [];
  let mayBeHeader = true;
  for (const [index, untrimmed] of text.split(/\r\n?|\n/).entries()) {
    const line = untrimmed.trim();
    if (line === "" || line.startsWith("#")) continue;
    const row = line
      .split(/\s*[,;]\s*|\s+/)
      .map((cell) => (cell === "" ? Number.NaN : Number(cell)));
    const isHeader = mayBeHeader && row.every(Number.isNaN);
    mayBeHeader = false;
    if (isHeader) continue;
    if (row.length !== columns || !Number.isInteger(row[0]) || !row.every((value) => value >= 0)) {
      throw new InputError(
        `${file}, line ${index + 1}: ${quoted(line)} is not ${expected}. A degree is a whole number, and nothing may be negative.`,
      );
    }
    rows.push(row);
  }
  return rows;
}
