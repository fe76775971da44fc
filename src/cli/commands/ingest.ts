import type { Command } from "commander";
import { INGEST } from "../../load/options.ts";
import { describeLoad } from "../describe-load.ts";
import { examples } from "../examples.ts";
import { addOptions, INPUTS, JSON_FLAG, SYNC_FLAG } from "../flags.ts";
import { presentAndSync } from "../syncing.ts";

export function define(command: Command): void {
  command
    .argument("<store>", "an SQLite file, made if it is missing")
    .argument("<input...>", INPUTS);
  addOptions(command, { ...INGEST, ...SYNC_FLAG, ...JSON_FLAG })
    .addHelpText(
      "after",
      examples(
        "ingest tags.db january.csv february.csv.gz",
        "ingest tags.db - --replace < all.csv",
      ),
    )
    .action(async (store: string, inputs: string[], flags) => {
      const { ingest } = await import("../../load/ingest.ts");
      await presentAndSync(
        flags,
        (listeners) => ingest(store, inputs, { ...flags, ...listeners }),
        describeLoad,
        () => store,
      );
    });
}
