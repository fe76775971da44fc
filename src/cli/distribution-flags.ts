import { readFileSync } from "node:fs";
import { errorMessage, InputError } from "../base/errors.ts";
import { quoted } from "../base/text/wording.ts";
import type { DegreeSource, Distributions } from "../options/distributions.ts";
import type { OptionTable } from "../options/option.ts";
import { inGroup } from "../options/option.ts";
import { assignments, number } from "../options/parse.ts";

export const STORE_OR_DISTRIBUTIONS = "a store whose degrees to use, in place of distributions";

/** These make the first argument of a call, in place of a store, so they are no options of it. */
export const DISTRIBUTION_FLAGS: OptionTable = inGroup("Distributions (one for each kind):", {
  poisson: {
    flag: "--poisson <means>",
    help: "as in resource=3,tag=10,user=6",
    parse: assignments(number, "resource=3,tag=10,user=6"),
  },
  powerLaw: {
    flag: "--power-law <laws>",
    help: "exponent and cut-off, as in tag=2.1:1000",
    parse: assignments(powerLaw, "tag=2.1:1000"),
  },
  table: {
    flag: "--table <files>",
    help: "a degree and a weight on each line, as in tag=tags.csv",
    parse: assignments(String, "tag=FILE"),
  },
  degrees: {
    flag: "--degrees <files>",
    help: "one vertex's degree on each line, as in user=users.txt",
    parse: assignments(String, "user=FILE"),
  },
});

function powerLaw(text: string): { exponent: number; cutoff: number } {
  const parts = text.split(":");
  if (parts.length !== 2)
    throw new InputError("Write it as KIND=EXPONENT:CUTOFF, as in tag=2.1:1000.");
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
