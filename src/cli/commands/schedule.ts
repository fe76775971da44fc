import type { Command } from "commander";
import type { Listeners } from "../../base/progress.ts";
import { blocks, paragraph, table } from "../../base/text/layout.ts";
import { counted } from "../../base/text/wording.ts";
import { INPUT, readOptionsOf } from "../../load/read/options.ts";
import { STORE } from "../../options/common.ts";
import { clockTime } from "../../serve/schedule/clock-time.ts";
import { RUN_SCHEDULE, SCHEDULE } from "../../serve/schedule/options.ts";
import type { Run } from "../../serve/schedule/runs.ts";
import type { AddedSchedule, Schedule } from "../../serve/schedule/schedules.ts";
import { describeResult, describeTiming, describeWork } from "../../serve/schedule/wording.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";
import { present } from "../terminal.ts";

const library = () => import("../../serve/schedule/schedules.ts");

export function define(schedule: Command): void {
  schedule.addHelpText("after", examples("schedule list tags.db", "schedule help add"));
  defineAdd(schedule.command("add"));

  addOptions(schedule.command("list").argument("<store>"), { ...STORE, ...JSON_FLAG })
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

  addOptions(schedule.command("run").argument("<store>").argument("<name>"), {
    ...RUN_SCHEDULE,
    ...JSON_FLAG,
  })
    .description("queue a run of a schedule now")
    .addHelpText(
      "after",
      examples("schedule run tags.db nightly", "schedule run tags.db nightly --follow"),
    )
    .action(async (store: string, name: string, flags) => {
      const { runSchedule } = await import("../../serve/schedule/runs.ts");
      const work = async (listeners: Listeners): Promise<Run> => {
        const run = await runSchedule(store, name, { ...flags, ...listeners });
        if (run.status === "failed" || run.status === "cancelled") process.exitCode = 1;
        return run;
      };
      await present(flags, work, flags.follow ? describeEnded : ({ id }) => `Run ${id} is queued.`);
    });

  addOptions(schedule.command("remove").argument("<store>").argument("<name>"), {
    ...STORE,
    ...JSON_FLAG,
  })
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
      'Add a schedule, or replace one of that name. Adding the same one again changes nothing. "hyperfolk serve STORE" carries it out.',
    )
    .argument("<store>", "an SQLite file, made if it is missing and --from is given")
    .argument("<name>");
  addOptions(command, { ...SCHEDULE, ...JSON_FLAG, ...INPUT })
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
        describeAdded,
      );
    });
}

function describeAdded(added: AddedSchedule): string {
  const { name, change, nextRun } = added;
  const same = change === "none" ? "It was there already, so nothing has changed. " : "";
  const when =
    Date.parse(nextRun) < Date.now()
      ? `The run of ${clockTime(nextRun)} UTC is still owed.`
      : `The ${change === "added" ? "first" : "next"} run is at ${clockTime(nextRun)} UTC.`;
  return `${name}, ${describeTiming(added)}: ${describeWork(added)}.\n${same}${when}`;
}

function describeEnded(run: Run): string {
  const { id, status, report } = run;
  const verb = { unchanged: "changed nothing", cancelled: "was cancelled" }[status as string];
  const said = `Run ${id} ${verb ?? status}. ${describeResult(run)}`.trim();
  return report ? `${said}\nReport: ${report}` : said;
}

function describeAll({ schedules }: { schedules: Schedule[] }): string {
  if (schedules.length === 0) return 'There is no schedule. Add one with "hyperfolk schedule add".';
  const rows = schedules.map((schedule) => {
    const { name, lastRun, nextRun } = schedule;
    const last = lastRun
      ? `${clockTime(lastRun.startedAt ?? lastRun.queuedAt)} ${lastRun.status}`
      : "never";
    const next = nextRun ? clockTime(nextRun) : "never";
    return [name, describeTiming(schedule), last, next, describeWork(schedule)];
  });
  return blocks(
    table([["name", "when", "last run (UTC)", "next run (UTC)", "what"], ...rows], 5),
    ...schedules.flatMap(({ alerts }) => alerts.map(({ message }) => paragraph(message, ""))),
  );
}
