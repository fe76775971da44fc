import type { Command } from "commander";
import { InputError } from "../../base/errors.ts";
import type { RunOptions } from "../../report/run-options.ts";
import { RUN } from "../../report/run-options.ts";
import { describeLoad } from "../describe-load.ts";
import { reportDescriber } from "../describe-report.ts";
import { examples } from "../examples.ts";
import { addOptions, INPUTS, JSON_FLAG, SYNC_FLAG } from "../flags.ts";
import { presentAndSync } from "../syncing.ts";
import { print } from "../terminal.ts";

export function define(command: Command): void {
  command
    .description(
      "Load the inputs, analyse them and write a report. The folder's store.db then holds exactly these inputs.",
    )
    .argument("[input...]", INPUTS)
    .option("--demo", "use generated data in place of an input");
  addOptions(command, { ...RUN, ...SYNC_FLAG, ...JSON_FLAG })
    .addHelpText(
      "after",
      examples(
        "run ml-latest-small.zip",
        "run dump.tsv.gz --columns time,user,resource,tag --out flickr",
      ),
    )
    .action(async (inputs: string[], flags: RunOptions & { demo?: true; json?: true }) => {
      if ((flags.demo ?? false) === inputs.length > 0) {
        throw new InputError('Give either an input, as in "hyperfolk run tags.csv", or --demo.');
      }
      const { run, runDemo } = await import("../../report/run.ts");
      const options: RunOptions = {
        ...flags,
        onLoaded: flags.json ? undefined : (summary) => print(`${describeLoad(summary)}\n`),
      };
      await presentAndSync(
        flags,
        (listeners) =>
          flags.demo
            ? runDemo({ ...options, ...listeners })
            : run(inputs, { ...options, ...listeners }),
        await reportDescriber(),
        ({ files }) => files.store,
      );
    });
}
