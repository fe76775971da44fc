import { type Command, Option } from "commander";
import { PERIODS, periodCells, type Timeline } from "../../compare/timeline.ts";
import { counted } from "../../text/wording.ts";
import { addFlags, addViewFlags, examples } from "../flags.ts";
import { blocks, table } from "../layout.ts";
import { present } from "../terminal.ts";

export function timelineCommand(program: Command): void {
  const command = program
    .command("timeline")
    .description("the headline figures by year or month")
    .argument("<store>")
    .addOption(
      new Option("--by <period>", "by default month, or year for more than 18 months").choices(
        PERIODS,
      ),
    );
  addViewFlags(addFlags(command, "seedOnce", "threads", "wait", "json"))
    .addHelpText("after", examples("timeline tags.db", "timeline tags.db --by month --since 2010"))
    .action(async (store: string, flags) => {
      const { timeline } = await import("../../pipeline/stages/timeline.ts");
      await present(flags, (listeners) => timeline(store, { ...flags, ...listeners }), describe);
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
