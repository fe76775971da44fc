import { type Command, Option } from "commander";
import { PERIODS, periodCells, type Timeline } from "../../compare/timeline.ts";
import { counted } from "../../text/wording.ts";
import { presentAnalysis } from "../analysing.ts";
import { examples } from "../examples.ts";
import { addFlags, addViewFlags } from "../flags.ts";
import { blocks, table } from "../layout.ts";

export function define(command: Command): void {
  command
    .argument("<store>")
    .addOption(
      new Option("--by <period>", "by default month, or year for more than 18 months").choices(
        PERIODS,
      ),
    );
  addViewFlags(addFlags(command, "seedOnce", "threads", "queue", "wait", "json"))
    .addHelpText("after", examples("timeline tags.db", "timeline tags.db --by month --since 2010"))
    .action(async (store: string, flags) => {
      const { timeline } = await import("../../pipeline/stages/timeline.ts");
      await presentAnalysis(timeline, store, flags, describe);
    });
}

function describe({ by, periods, undated }: Timeline): string {
  const header = [
    by,
    "taggings",
    "users",
    "resources",
    "tags",
    "multiple",
    "in largest",
    "KS raw",
    "KS pruned",
  ];
  return blocks(
    table([header, ...periods.map(periodCells)]),
    "KS is the mean distance of the nine projections from chance, or – where one cannot tell.",
    undated > 0 && `This leaves out ${counted(undated, "tagging")} without a time.`,
  );
}
