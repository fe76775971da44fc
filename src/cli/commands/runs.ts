import { type Command, Option } from "commander";
import type { Listeners } from "../../base/progress.ts";
import { paragraph, table } from "../../base/text/layout.ts";
import { clockTime } from "../../serve/schedule/clock-time.ts";
import { LIST_RUNS } from "../../serve/schedule/options.ts";
import type { Run } from "../../serve/schedule/runs.ts";
import { describeDuration, describeResult } from "../../serve/schedule/wording.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG, number } from "../flags.ts";
import { present } from "../terminal.ts";

export function define(command: Command): void {
  command
    .argument("<store>")
    .option("--cancel <run>", "stop a run that is queued or under way", number)
    .addOption(
      new Option("--retry <run>", "queue a failed or cancelled run again")
        .argParser(number)
        .conflicts("cancel"),
    );
  addOptions(command, { ...LIST_RUNS, ...JSON_FLAG })
    .addHelpText("after", examples("runs tags.db", "runs tags.db --retry 12"))
    .action(async (store: string, flags) => {
      const { cancelRun, listRuns, retryRun } = await import("../../serve/schedule/runs.ts");
      const id = flags.cancel ?? flags.retry;
      const options = (listeners: Listeners) => ({ ...flags, ...listeners });
      if (id === undefined)
        return present(flags, (listeners) => listRuns(store, options(listeners)), describe);
      const change = flags.cancel === undefined ? retryRun : cancelRun;
      return present(
        flags,
        (listeners) => change(store, id, options(listeners)),
        (run) => `Run ${run.id} is ${run.status}.`,
      );
    });
}

function describe({ runs }: { runs: Run[] }): string {
  if (runs.length === 0)
    return 'There has been no run. Add a schedule with "hyperfolk schedule add".';
  const rows = runs.map((run) => [
    String(run.id),
    run.schedule ?? "",
    run.cause,
    clockTime(run.startedAt ?? run.queuedAt),
    run.status,
    String(run.attempts),
    describeDuration(run),
  ]);
  const header = ["run", "schedule", "cause", "started (UTC)", "status", "attempts", "took"];
  const [head, ...lines] = table([header, ...rows], 5).split("\n");
  const detailed = runs.flatMap((run, index) => {
    const result = run.error === null && run.changes === null ? [] : [describeResult(run)];
    const notes = [...result, ...run.warnings.map((warning) => `Warning: ${warning}`)];
    return [lines[index], ...notes.map((note) => paragraph(note, "     "))];
  });
  const report = runs.find((run) => run.report !== null)?.report;
  return [head, ...detailed, ...(report ? [`\nLatest report: ${report}`] : [])].join("\n");
}
