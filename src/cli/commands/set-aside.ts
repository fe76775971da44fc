import { type Command, Option } from "commander";
import { InputError } from "../../base/errors.ts";
import { counted, whole } from "../../base/text/wording.ts";
import { formatOfFile, RECORD_FORMATS } from "../../export/formats.ts";
import type { SetAside } from "../../export/set-aside.ts";
import { STORE } from "../../options/common.ts";
import { malformedRowsTable } from "../describe-load.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";
import { present } from "../terminal.ts";

const SHOWN = 30;

export function define(command: Command): void {
  command
    .argument("<store>")
    .addOption(
      new Option("--format <name>", "write them all; by default as --out ends, else csv").choices(
        RECORD_FORMATS,
      ),
    )
    .option("--out <file>", "the file to write them all to");
  addOptions(command, { ...STORE, ...JSON_FLAG })
    .addHelpText("after", examples("set-aside tags.db", "set-aside tags.db --out malformed.csv"))
    .action(async (store: string, { format, out, ...flags }) => {
      const { exportSetAside, setAside } = await import("../../export/set-aside.ts");
      if (format === undefined && out === undefined) {
        return present(flags, (listeners) => setAside(store, { ...flags, ...listeners }), describe);
      }
      if (flags.json) throw new InputError("Give either --json, or --format and --out.");
      const target = out === undefined || out === "-" ? process.stdout : out;
      const chosen = format ?? (formatOfFile(out) === "jsonl" ? "jsonl" : "csv");
      await present(flags, ({ onWarning }) =>
        exportSetAside(store, target, chosen, { ...flags, onWarning }),
      );
    });
}

function describe({ count, rows }: SetAside): string {
  if (count === 0) return "No row was set aside.";
  const first = count > SHOWN ? `, of which these are the first ${whole(SHOWN)}` : "";
  return `${malformedRowsTable(rows.slice(0, SHOWN))}\n\n${counted(count, "row")} set aside${first}. For the full text, use --out FILE.`;
}
