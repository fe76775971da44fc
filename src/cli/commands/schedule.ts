import type { Command } from "commander";
import { readOptionsOf } from "../../ingest/options.ts";
import { DEFAULT_MAX_SHRINK, DEFAULT_SETTLE_SECONDS } from "../../schedule/defaults.ts";
import type { Schedule } from "../../schedule/schedules.ts";
import { clockTime, describeTiming, describeWork } from "../../schedule/wording.ts";
import { table } from "../../text/layout.ts";
import { counted } from "../../text/wording.ts";
import { examples } from "../examples.ts";
import { addFlags, number } from "../flags.ts";
import { addInputFlags } from "../input-flags.ts";
import { present } from "../terminal.ts";

const library = () => import("../../schedule/schedules.ts");

export function define(schedule: Command): void {
  schedule.addHelpText("after", examples("schedule list tags.db", "schedule help add"));
  defineAdd(schedule.command("add"));

  addFlags(schedule.command("list").argument("<store>"), "wait", "json")
    .description("the schedules, with their last and next run")
    .addHelpText("after", examples("schedule list tags.db"))
    .action(async (store: string, flags) => {
      const { listSchedules } = await library();
      await present(
        flags,
        (listeners) => listSchedules(store, { ...flags, ...listeners }),
        describeAll,
      );
    });

  addFlags(schedule.command("run").argument("<store>").argument("<name>"), "wait", "json")
    .description("queue a run of a schedule now")
    .addHelpText("after", examples("schedule run tags.db nightly"))
    .action(async (store: string, name: string, flags) => {
      const { runSchedule } = await import("../../schedule/runs.ts");
      await present(
        flags,
        (listeners) => runSchedule(store, name, { ...flags, ...listeners }),
        ({ id }) => `Run ${id} is queued.`,
      );
    });

  addFlags(schedule.command("remove").argument("<store>").argument("<name>"), "wait", "json")
    .description("remove a schedule, and keep its history")
    .addHelpText("after", examples("schedule remove tags.db nightly"))
    .action(async (store: string, name: string, flags) => {
      const { removeSchedule } = await library();
      await present(
        flags,
        (listeners) => removeSchedule(store, name, { ...flags, ...listeners }),
        ({ cancelled }) =>
          `Removed ${name}${cancelled.length > 0 ? `, and cancelled ${counted(cancelled.length, "run")}` : ""}.`,
      );
    });
}

function defineAdd(command: Command): void {
  command
    .summary("add a schedule, or replace one of that name")
    .description(
      'Add a schedule, or replace one of that name. "hyperfolk serve STORE" carries it out.',
    )
    .argument("<store>", "an SQLite file, made if it is missing and --from is given")
    .argument("<name>")
    .option("--cron <expression>", "minute, hour, day, month and weekday, in quotes")
    .option("--tz <zone>", "the time zone of --cron (default: UTC)")
    .option("--every <interval>", "such as 15m, 6h or 1d, counted from now")
    .option("--from <paths...>", "files, folders or quoted globs to load when they change")
    .option("--replace", "the store holds exactly these inputs after each run")
    .option(
      "--settle <seconds>",
      `how long the files must rest (default: ${DEFAULT_SETTLE_SECONDS})`,
      number,
    )
    .option(
      "--max-shrink <percent>",
      `refuse to replace with an export this much smaller (default: ${DEFAULT_MAX_SHRINK})`,
      number,
    );
  addInputFlags(addFlags(command, "sync", "shuffles", "full", "brief", "wait", "json"))
    .addHelpText(
      "after",
      examples(
        'schedule add tags.db nightly --cron "0 3 * * *" --from export.csv --replace --sync',
        "schedule add tags.db drops --every 6h --from incoming/",
      ),
    )
    .action(async (store: string, name: string, flags) => {
      const given = Object.entries(readOptionsOf(flags)).filter(
        ([flag]) => command.getOptionValueSource(flag) === "cli",
      );
      const options = { ...flags, reading: Object.fromEntries(given) };
      const { addSchedule } = await library();
      await present(
        flags,
        (listeners) => addSchedule(store, name, { ...options, ...listeners }),
        (added) =>
          `${name}, ${describeTiming(added)}: ${describeWork(added)}.\nThe first run is at ${clockTime(added.nextRun)} UTC.`,
      );
    });
}

function describeAll({ schedules }: { schedules: Schedule[] }): string {
  if (schedules.length === 0) return 'There is no schedule. Add one with "hyperfolk schedule add".';
  const rows = schedules.map((schedule) => {
    const { name, lastRun, nextRun } = schedule;
    const last = lastRun
      ? `${clockTime(lastRun.startedAt ?? lastRun.queuedAt)} ${lastRun.status}`
      : "never";
    return [name, describeTiming(schedule), last, clockTime(nextRun), describeWork(schedule)];
  });
  return table([["name", "when", "last run (UTC)", "next run (UTC)", "what"], ...rows], 5);
}
